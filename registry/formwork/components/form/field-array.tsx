"use client";

import {
  useCallback,
  useLayoutEffect,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
} from "react";
import type { FieldValues } from "react-hook-form";

import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import type { FieldLayoutProps } from "@/registry/formwork/components/form/field";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import { Row, type RowAction } from "@/registry/formwork/components/form/parts/array-row";
import { focusFirst } from "@/registry/formwork/lib/form/core/use-field";
import { useWords } from "@/registry/formwork/lib/form/core/use-form-store";
import {
  arrayMessages,
  useArrayField,
  type ArrayRow,
  type ListName,
  type RowValue,
} from "@/registry/formwork/lib/form/fields/use-array-field";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// eslint-disable-next-line -- Fast Refresh copes with a re-export. Written so, apps without the rule pass too.
export { useArrayField } from "@/registry/formwork/lib/form/fields/use-array-field"; /* eslint react-refresh/only-export-components: warn */
export type { ArrayFieldApi, ArrayRow } from "@/registry/formwork/lib/form/fields/use-array-field";

/** The props of `FieldArray`. */
export interface FieldArrayProps<
  Values extends FieldValues,
  Name extends string,
> extends FieldLayoutProps {
  /** The result of `useZodForm` or `useForm`. */
  form: FormLike<Values>;
  /** The dotted path of the list. */
  name: Name & NoInfer<ListName<Values>>;
  /** What one row is called in the buttons' names. Default: "item". */
  itemLabel?: string;
  /** What a new row starts with, over the schema's defaults. */
  newRow?: NoInfer<RowValue<Values, Name>>;
  /** Shows the buttons that move a row. Default: true. */
  reorderable?: boolean;
  /** Shows a button that copies a row. */
  duplicable?: boolean;
  /** Disables the buttons and every control in the rows. */
  disabled?: boolean;
  /** Classes for the grid that holds a row's fields. */
  rowClassName?: string;
  /** Renders one row's fields. */
  children: (row: ArrayRow<NoInfer<Name>>) => ReactNode;
}

/** A change made with a button, and the row that it concerns. */
interface Done {
  action: RowAction | "addRow";
  index: number;
  /** Differs each time, so that the same words are announced again. */
  id: number;
}

/** A list of rows that can be added, moved and removed. */
export function FieldArray<Values extends FieldValues, const Name extends string>({
  form,
  name,
  itemLabel,
  newRow,
  reorderable = true,
  duplicable,
  disabled,
  rowClassName,
  children,
  ...layout
}: FieldArrayProps<Values, Name>): ReactElement {
  const { rows, field, canAdd, canRemove, add, duplicate, move, remove } = useArrayField<
    Values,
    Name
  >(form, name, { disabled });
  const words = useWords(form, arrayMessages);
  const item = itemLabel ?? words.rowItem;
  const { id, ref } = field.controlProps();
  const list = useRef<HTMLDivElement>(null);
  const [done, setDone] = useState<Done>();
  // The effect runs again when a hidden page is shown, and must not take focus then.
  const focusedFor = useRef<Done>(undefined);
  useLayoutEffect(() => {
    if (done && done !== focusedFor.current) focusAfter(done, list.current!);
    focusedFor.current = done;
  }, [done]);

  const report = useCallback((action: Done["action"], index: number): void => {
    setDone((last) => ({ action, index, id: (last?.id ?? 0) + 1 }));
  }, []);
  const onAction = useCallback(
    (action: RowAction, index: number): void => {
      const to = action === "removeRow" ? index : action === "moveRowUp" ? index - 1 : index + 1;
      const change = action === "removeRow" ? remove : action === "duplicateRow" && duplicate;
      if (change ? change(index) : move(index, to)) report(action, to);
    },
    [duplicate, move, remove, report],
  );

  function announce({ action, index }: Done): string {
    if (action.startsWith("move")) return words.rowMoved(item, index + 1, rows.length);
    return words[action === "removeRow" ? "rowRemoved" : "rowAdded"](item, index + 1);
  }

  return (
    <FieldGroup {...layout} {...{ field, id, ref }} tabIndex={-1} disabled={field.disabled}>
      <div ref={list} data-slot="field-array" className="grid grid-cols-1 gap-3">
        {rows.map(({ key, index, name }) => (
          <Row
            key={key}
            {...{ id: key, index, name, item, words, onAction }}
            className={rowClassName}
            render={children}
            moveRowUp={reorderable ? index > 0 : undefined}
            moveRowDown={reorderable ? index < rows.length - 1 : undefined}
            duplicateRow={duplicable ? canAdd : undefined}
            removeRow={canRemove}
          />
        ))}
        <Button
          variant="outline"
          className="w-fit noscript:hidden"
          disabled={!canAdd}
          onClick={() => add(newRow) && report("addRow", rows.length)}
        >
          <Icon d="M12 5v14M5 12h14" />
          <span>{words.addRow(item)}</span>
        </Button>
      </div>
      <div aria-live="polite" className="sr-only">
        {done && <p key={done.id}>{announce(done)}</p>}
      </div>
    </FieldGroup>
  );
}

/** Focuses a new row's first control, or the same button again, or the nearest thing to it. */
function focusAfter({ action, index }: Done, list: HTMLElement): void {
  const addButton = list.lastElementChild!;
  const row = list.children[Math.min(index, list.children.length - 2)];
  const buttons = (prefix: string): Iterable<Element> =>
    row?.lastElementChild!.querySelectorAll(`[data-action^=${prefix}]`) ?? [];
  focusFirst([
    ...(action === "duplicateRow" ? [] : buttons(action)),
    ...(action.startsWith("move") ? buttons("move") : []),
    ...(row?.querySelectorAll(":is(input, textarea, select, button, [tabindex='0'])") ?? []),
    addButton,
  ]);
}
