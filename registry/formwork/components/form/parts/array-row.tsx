"use client";

import { memo, type ReactElement, type ReactNode } from "react";

import { cn } from "@/lib/utils";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import type { arrayMessages, ArrayRow } from "@/registry/formwork/lib/form/fields/use-array-field";

const icons = {
  moveRowUp: "m18 15-6-6-6 6",
  moveRowDown: "m6 9 6 6 6-6",
  duplicateRow: "M9 9h11v11H9zM5 15H4V4h11v1",
  removeRow: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
};

/** What a row's button does. */
export type RowAction = keyof typeof icons;

/** For each button, whether it is enabled. One that is left out is not shown. */
interface RowProps extends Partial<Record<RowAction, boolean>> {
  id: number;
  index: number;
  name: string;
  item: string;
  words: typeof arrayMessages;
  className?: string;
  onAction: (action: RowAction, index: number) => void;
  render: (row: ArrayRow<never>) => ReactNode;
}

/** One row of a `FieldArray`, with its buttons. A change to other rows does not render it. */
export const Row = memo(function Row(props: RowProps): ReactElement {
  const { id, index, name, item, words, className, onAction, render } = props;
  const actions = (Object.keys(icons) as RowAction[]).filter((key) => props[key] !== undefined);

  return (
    <div
      data-slot="array-row"
      role="group"
      aria-label={words.rowName(item, index + 1)}
      className="cn-panel-radius flex flex-wrap items-start justify-end gap-x-2 gap-y-1 border p-3"
    >
      <div className={cn("cn-group-gap grid min-w-0 grow basis-64 grid-cols-1", className)}>
        <Fields id={id} index={index} name={name} render={render} />
      </div>
      <div data-slot="array-row-actions" className="flex text-muted-foreground noscript:hidden">
        {actions.map((action) => (
          <Button
            key={action}
            variant="ghost"
            size="icon"
            data-action={action}
            aria-label={words[action](item, index + 1)}
            disabled={!props[action]}
            onClick={() => onAction(action, index)}
          >
            <Icon d={icons[action]} />
          </Button>
        ))}
      </div>
    </div>
  );
});

const Fields = memo(function Fields(props: Pick<RowProps, "id" | "index" | "name" | "render">) {
  const { id, index, name, render } = props;
  return render({ key: id, index, name } as ArrayRow<never>);
});
