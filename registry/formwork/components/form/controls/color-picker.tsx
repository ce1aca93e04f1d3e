import type { ComponentProps, ReactElement } from "react";

import { Icon } from "@/registry/formwork/components/form/controls/icon";

interface ColorPickerProps extends ComponentProps<"input"> {
  /** As `#rrggbb`, or `undefined` for none. */
  color?: string;
  onPick: (color: string) => void;
}

/** A square that shows a colour, and opens the browser's picker. */
export function ColorPicker({ color, onPick, ...props }: ColorPickerProps): ReactElement {
  return (
    <span
      data-slot="color-picker"
      className="cn-input cn-input-radius cn-input-height has-focus-visible:cn-focus relative flex aspect-square shrink-0 items-center justify-center p-1 text-muted-foreground has-focus-visible:outline-hidden noscript:hidden"
    >
      {color ? (
        <span
          className="cn-input-radius size-full inset-ring inset-ring-foreground/15 forced-color-adjust-none dark:inset-ring-foreground/50 forced-colors:inset-ring-[CanvasText]!"
          style={{ backgroundColor: color }}
        />
      ) : (
        <Icon d="M12 3a9 9 0 100 18 9 9 0 000-18M6 18 18 6" />
      )}
      <input
        type="color"
        // A picker has no blank, and reports only a change. Were this black, black could not be picked.
        value={color ?? "#7f7f80"}
        onChange={(event) => onPick(event.target.value)}
        className="absolute inset-0 size-full opacity-0 enabled:cursor-pointer"
        {...props}
      />
    </span>
  );
}

/** A button that shows one colour. */
export function ColorSwatch({ color, ...props }: ComponentProps<"button">): ReactElement {
  return (
    <button
      type="button"
      data-slot="color-swatch"
      className="cn-input-radius focus-visible:cn-ring flex size-8 border-2 border-transparent p-0.5 focus-visible:outline-hidden disabled:opacity-50 aria-pressed:border-foreground forced-colors:not-aria-pressed:border-[Canvas]"
      {...props}
    >
      <span
        className="cn-input-radius flex grow items-center justify-center inset-ring inset-ring-foreground/15 forced-color-adjust-none dark:inset-ring-foreground/50 forced-colors:inset-ring-[CanvasText]!"
        style={{ backgroundColor: color }}
      >
        {/* In forced colours, a border alone looks like focus. */}
        {props["aria-pressed"] && (
          <Icon
            d="M20 6 9 17l-5-5"
            className="size-3.5 rounded-full bg-background stroke-3 p-0.5 text-foreground"
          />
        )}
      </span>
    </button>
  );
}
