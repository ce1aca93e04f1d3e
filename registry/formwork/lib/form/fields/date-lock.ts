import type { ComponentProps } from "react";

const EDITING_KEY = /^(.|Backspace|Delete|ArrowUp|ArrowDown)$/;

/** Props that stop a date input's edits in place of `readonly`, under which Firefox gives it no focus. */
export function lockDateInput(props: ComponentProps<"input">): ComponentProps<"input"> {
  return {
    readOnly: false,
    "aria-readonly": true,
    onClick(event) {
      event.preventDefault();
      props.onClick?.(event);
    },
    onKeyDown(event) {
      const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
      if (!isShortcut && EDITING_KEY.test(event.key)) event.preventDefault();
      props.onKeyDown?.(event);
    },
  };
}
