"use client";

import { Fragment, type FocusEvent, type ReactElement, type Ref } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import {
  splitLayout,
  type FieldControlProps,
  type FieldLayoutProps,
} from "@/registry/formwork/components/form/field-layout";
import { NotesRow } from "@/registry/formwork/components/form/parts/notes-row";
import { AddButton } from "@/registry/formwork/components/form/parts/row-buttons";
import { TableRow, type TableColumn } from "@/registry/formwork/components/form/parts/table-row";
import { useWords } from "@/registry/formwork/lib/form/engine/use-form";
import { isEmptyLeaf } from "@/registry/formwork/lib/form/engine/values";
import {
  arrayMessages,
  useArrayField,
  type ListName,
  type RowValue,
} from "@/registry/formwork/lib/form/fields/use-array-field";
import { useListChange } from "@/registry/formwork/lib/form/fields/use-list-change";
import { useRowActions } from "@/registry/formwork/lib/form/fields/use-row-actions";
import { useTablePaste } from "@/registry/formwork/lib/form/fields/use-table-paste";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

export type { CellProps, TableColumn } from "@/registry/formwork/components/form/parts/table-row";

/** The props of `TableField`. */
export interface TableFieldProps<Values extends FieldValues, Name extends string>
  extends FieldLayoutProps, FieldControlProps {
  /** The result of `useZodForm` or `useForm`. */
  form: FormLike<Values>;
  /** The dotted path of the list. */
  name: Name & NoInfer<ListName<Values>>;
  /** The columns: `{ header, cell: (row) => <TextField … /> }`. */
  columns: readonly TableColumn<NoInfer<Name>>[];
  /** What one row is called in the buttons' names. Default: "row". */
  itemLabel?: string;
  /** What a new row starts with, over the schema's defaults. */
  newRow?: NoInfer<RowValue<Values, Name>>;
  /** Gets the element that takes focus for the list's own error: the Add button, while that is enabled. */
  ref?: Ref<HTMLElement>;
  /** Hears of the rows after each edit by the user. */
  onChange?: (rows: NoInfer<RowValue<Values, Name>>[]) => void;
  /** Hears that focus has left the table. */
  onBlur?: (event: FocusEvent) => void;
}

const messages = {
  ...arrayMessages,
  tableRow: "row",
  tableRowNumber: "Row",
  tableActions: "Actions",
  tableEmpty: "No rows yet. Add one, or paste cells from a spreadsheet.",
};

/** A list of objects as a table of fields. Cells pasted from a spreadsheet fill it across and down. */
export function TableField<Values extends FieldValues, const Name extends string>({
  form,
  name,
  columns,
  itemLabel,
  newRow,
  onChange,
  ...props
}: TableFieldProps<Values, Name>): ReactElement {
  const words = useWords(form, messages);
  const { required } = useWords(form, defaultMessages);
  const api = useArrayField<Values, Name>(form, name, {
    ...props,
    validate: props.required ? (rows) => (isEmptyLeaf(rows) ? required : undefined) : undefined,
  });
  const { rows, field, canAdd, canRemove } = api;
  const [layout, { id, ref, onBlur, className, readOnly, disabled, ...aria }] = splitLayout(
    field.controlProps(props),
  );
  const item = itemLabel ?? words.tableRow;
  const { listRef, onAction, addRow, status } = useRowActions(api, item);
  useListChange(form, name, onChange);

  const pasted = useTablePaste(form, name, {
    listRef,
    newRow,
    isLocked: readOnly || disabled,
    announce: field.announce,
  });
  const notes = pasted && pasted.notes.length > 0 && (
    <NotesRow key={pasted.id} notes={pasted.notes} colSpan={columns.length + 2} />
  );
  const hasAddButton = canAdd && !readOnly;

  return (
    <FieldGroup
      {...layout}
      {...(!hasAddButton && { id, ref, tabIndex: -1 })}
      field={field}
      disabled={disabled}
      aria-describedby={aria["aria-describedby"]}
      onBlur={(event) => event.currentTarget.contains(event.relatedTarget) || onBlur(event)}
    >
      <div ref={listRef} className={cn("cn-text grid grid-cols-1 gap-2", className)}>
        <div
          data-slot="table-scroller"
          // With no control to tab to, a keyboard could not scroll it.
          tabIndex={rows.length === 0 ? 0 : undefined}
          className="cn-panel-radius focus-visible:cn-ring relative scroll-px-12 overflow-x-auto border focus-visible:outline-hidden"
        >
          <table aria-labelledby={`${id}-label`} className="w-full border-collapse">
            <thead className="bg-muted/50">
              <tr>
                <th scope="col">
                  <span className="sr-only">{words.tableRowNumber}</span>
                </th>
                {columns.map(({ header, className }, index) => (
                  <th
                    key={index}
                    scope="col"
                    data-column={index}
                    className={cn("px-1 py-2 text-start font-medium", className)}
                  >
                    {header}
                  </th>
                ))}
                {!readOnly && (
                  <th scope="col" className="noscript:hidden">
                    <span className="sr-only">{words.tableActions}</span>
                  </th>
                )}
              </tr>
            </thead>
            <tbody>
              {rows.map(({ key, index, name }) => (
                <Fragment key={key}>
                  <TableRow
                    {...{ id: key, index, name, columns, readOnly, canRemove, onAction }}
                    removeLabel={words.removeRow(item, index + 1)}
                    keptColumns={pasted?.keptCells.get(index)}
                  />
                  {pasted?.row === index && notes}
                </Fragment>
              ))}
              {rows.length === 0 && notes}
            </tbody>
          </table>
          {rows.length === 0 && !readOnly && (
            <p className="sticky start-0 border-t p-4 text-center text-muted-foreground">
              {words.tableEmpty}
            </p>
          )}
        </div>
        {!readOnly && (
          <AddButton
            {...(hasAddButton && { id, ref, "aria-invalid": aria["aria-invalid"] })}
            disabled={!canAdd}
            onClick={() => addRow(newRow)}
          >
            {words.addRow(item)}
          </AddButton>
        )}
      </div>
      <div aria-live="polite" className="sr-only">
        {status && <p key={status.id}>{status.text}</p>}
      </div>
    </FieldGroup>
  );
}
