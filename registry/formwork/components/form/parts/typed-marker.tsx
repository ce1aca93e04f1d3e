import type { ReactElement } from "react";

interface TypedMarkerProps {
  name: string;
  kind: "date" | "money" | "phone" | "color";
  /** What reading that kind takes, such as a locale. */
  notation?: object;
}

/** Tells a server how to read a field's text, for a submit without JavaScript. */
export function TypedMarker({ name, kind, notation }: TypedMarkerProps): ReactElement {
  return (
    // The server's and the browser's Intl may not agree on a locale.
    <input
      type="hidden"
      name={`$typed:${name}`}
      value={JSON.stringify([kind, notation])}
      suppressHydrationWarning
    />
  );
}
