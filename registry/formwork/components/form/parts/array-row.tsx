"use client";

import { memo, type ReactElement, type ReactNode } from "react";

import { cn } from "@/lib/utils";
import { RowButton } from "@/registry/formwork/components/form/parts/row-buttons";
import type { arrayMessages, ArrayRow, RowAction } from "@/registry/formwork/lib/form/fields/lists";

/** The props of `Row`. For each button, they say whether it is enabled. One that is left out is not shown. */
export interface RowProps extends Partial<Record<RowAction, boolean>> {
  id: number;
  index: number;
  name: string;
  item: string;
  words: typeof arrayMessages;
  className?: string;
  onAction: (action: RowAction, index: number) => void;
  render: (row: ArrayRow<never>) => ReactNode;
  /** Stands before the fields, as a drag handle does. */
  handle?: ReactNode;
}

const ACTIONS: RowAction[] = ["moveRowUp", "moveRowDown", "duplicateRow", "removeRow"];

/** One row of a `FieldArray`, with its buttons. A change to other rows does not render it. */
export const Row = memo(function Row(props: RowProps): ReactElement {
  const { id, index, name, item, words, className, onAction, render, handle } = props;
  const actions = ACTIONS.filter((key) => props[key] !== undefined);

  return (
    <div
      data-slot="array-row"
      role="group"
      aria-label={words.rowName(item, index + 1)}
      className="cn-panel-radius flex flex-wrap items-start justify-end gap-x-2 gap-y-1 border p-3"
    >
      {handle}
      <div
        className={cn(
          "cn-group-gap grid min-w-0 grow grid-cols-1",
          handle ? "basis-48" : "basis-64",
          className,
        )}
      >
        <Fields id={id} index={index} name={name} render={render} />
      </div>
      <div data-slot="array-row-actions" className="flex text-muted-foreground noscript:hidden">
        {actions.map((action) => (
          <RowButton
            key={action}
            action={action}
            aria-label={words[action](item, index + 1)}
            disabled={!props[action]}
            onClick={() => onAction(action, index)}
          />
        ))}
      </div>
    </div>
  );
});

const Fields = memo(function Fields(props: Pick<RowProps, "id" | "index" | "name" | "render">) {
  const { id, index, name, render } = props;
  return render({ key: id, index, name } as ArrayRow<never>);
});
