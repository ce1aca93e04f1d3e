"use client";

import type { ComponentType, ReactElement, ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import type { FieldLayoutProps } from "@/registry/formwork/components/form/field";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import {
  Row as PlainRow,
  type RowProps,
} from "@/registry/formwork/components/form/parts/array-row";
import { AddButton } from "@/registry/formwork/components/form/parts/row-buttons";
import { useWords } from "@/registry/formwork/lib/form/engine/use-form";
import {
  arrayMessages,
  useArrayField,
  useRowActions,
  type ArrayRow,
  type ListName,
  type RowValue,
} from "@/registry/formwork/lib/form/fields/lists";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

export { useArrayField } from "@/registry/formwork/lib/form/fields/lists";
export type { ArrayFieldApi, ArrayRow } from "@/registry/formwork/lib/form/fields/lists";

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
  /** Takes the place of the component that draws a row and its buttons. */
  rowComponent?: ComponentType<RowProps>;
  /** Renders one row's fields. */
  children: (row: ArrayRow<NoInfer<Name>>) => ReactNode;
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
  rowComponent: Row = PlainRow,
  children,
  ...layout
}: FieldArrayProps<Values, Name>): ReactElement {
  const api = useArrayField<Values, Name>(form, name, { disabled });
  const { rows, field, canAdd, canRemove } = api;
  const words = useWords(form, arrayMessages);
  const item = itemLabel ?? words.rowItem;
  const { id, ref } = field.controlProps();
  const { listRef, onAction, addRow, status } = useRowActions(api, item, newRow);

  return (
    <FieldGroup {...layout} field={field} id={id} ref={ref} tabIndex={-1} disabled={field.disabled}>
      <div ref={listRef} data-slot="field-array" className="grid grid-cols-1 gap-3">
        {rows.map(({ key, index, name }) => (
          <Row
            key={key}
            id={key}
            index={index}
            name={name}
            item={item}
            words={words}
            onAction={onAction}
            className={rowClassName}
            render={children}
            moveRowUp={reorderable ? index > 0 : undefined}
            moveRowDown={reorderable ? index < rows.length - 1 : undefined}
            duplicateRow={duplicable ? canAdd : undefined}
            removeRow={canRemove}
          />
        ))}
        <AddButton disabled={!canAdd} onClick={addRow}>
          {words.addRow(item)}
        </AddButton>
      </div>
      <div aria-live="polite" className="sr-only">
        {status && <p key={status.id}>{status.text}</p>}
      </div>
    </FieldGroup>
  );
}
