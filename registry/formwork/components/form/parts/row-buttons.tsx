import type { ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Button, type ButtonProps } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";

const icons = {
  moveRowUp: "m18 15-6-6-6 6",
  moveRowDown: "m6 9 6 6 6-6",
  duplicateRow: "M9 9h11v11H9zM5 15H4V4h11v1",
  removeRow: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
};

/** A button that acts on one row. Name it with `aria-label`. */
export function RowButton({
  action,
  ...props
}: ButtonProps & { action: keyof typeof icons }): ReactElement {
  return (
    <Button variant="ghost" size="icon" data-action={action} {...props}>
      <Icon d={icons[action]} />
    </Button>
  );
}

/** The button that adds a row. */
export function AddButton({ className, children, ...props }: ButtonProps): ReactElement {
  return (
    <Button variant="outline" className={cn("w-fit noscript:hidden", className)} {...props}>
      <Icon d="M12 5v14M5 12h14" />
      <span>{children}</span>
    </Button>
  );
}
