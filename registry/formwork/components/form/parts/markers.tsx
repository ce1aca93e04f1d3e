import type { ReactElement } from "react";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { DEFAULT_LOCALE } from "@/registry/formwork/lib/form/messages";

// A post without JavaScript has only each control's text. These hidden inputs say how it is to be read.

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

interface PlainNumbersProps {
  field: FieldApi;
  /** The field's options, if it has any. It then posts numbers only if one of them is a number. */
  choices?: { value: unknown }[];
}

/** Tells a server that a field posts numbers as JavaScript writes them: "1.125" is not 1125. */
export function PlainNumbers({ field, choices }: PlainNumbersProps): ReactElement | null {
  const postsNumbers = choices?.some(({ value }) => typeof value === "number") ?? true;
  if (!postsNumbers || field.locale === DEFAULT_LOCALE) return null;
  return (
    <input type="hidden" name={`$number:${field.name}`} value={JSON.stringify([DEFAULT_LOCALE])} />
  );
}
