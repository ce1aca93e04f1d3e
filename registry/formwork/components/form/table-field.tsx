"use client";

import {
  cloneElement,
  Fragment,
  isValidElement,
  memo,
  type FocusEvent,
  type ReactElement,
  type ReactNode,
  type Ref,
} from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import {
  splitLayout,
  type FieldControlProps,
  type FieldLayoutProps,
} from "@/registry/formwork/components/form/field-layout";
import { AddButton, RowButton } from "@/registry/formwork/components/form/parts/row-buttons";
import { useWords } from "@/registry/formwork/lib/form/engine/use-form";
import { isEmptyLeaf } from "@/registry/formwork/lib/form/engine/values";
import {
  arrayMessages,
  useArrayField,
  useListChange,
  useRowActions,
  type ArrayRow,
  type ListName,
  type RowAction,
  type RowValue,
} from "@/registry/formwork/lib/form/fields/lists";
import { useTablePaste } from "@/registry/formwork/lib/form/fields/paste";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** What a cell's field gets from its table. */
export interface CellProps {
  /** Its column's header and its row's number. */
  label: ReactNode;
  hideLabel: true;
  readOnly?: true;
}

/** One column of a `TableField`. */
export interface TableColumn<Name extends string = string> {
  /** Names the column, and each field in it that has no label. A pasted header row is matched to it. */
  header: ReactNode;
  /** Renders one row's field. If that is wrapped in anything, spread the second argument on it. */
  cell: (row: ArrayRow<Name>, props: CellProps) => ReactNode;
  /** Classes for the header and the cells, such as a width. */
  className?: string;
}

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
  const { listRef, onAction, addRow, status } = useRowActions(api, item, newRow);
  useListChange(form, name, onChange);

  const pasted = useTablePaste(form, field, listRef, newRow);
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
            onClick={addRow}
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

interface TableRowProps {
  id: number;
  index: number;
  name: string;
  columns: readonly TableColumn<never>[];
  readOnly?: boolean;
  canRemove: boolean;
  removeLabel: string;
  /** The columns where a paste has left old values beside its own. */
  keptColumns?: number[];
  onAction: (action: RowAction, index: number) => void;
}

/** One row of a `TableField`. A change to other rows does not render it. */
const TableRow = memo(function TableRow(props: TableRowProps): ReactElement {
  const { id, index, name, columns, readOnly, canRemove, removeLabel, keptColumns, onAction } =
    props;
  const row = { key: id, index, name } as ArrayRow<never>;

  function renderCell({ header, cell }: TableColumn<never>): ReactNode {
    const label =
      typeof header === "string" ? (
        `${header} ${index + 1}`
      ) : (
        <>
          {header} {index + 1}
        </>
      );
    const cellProps: CellProps = { label, hideLabel: true, ...(readOnly && { readOnly }) };
    const content = cell(row, cellProps);
    const isField =
      isValidElement<{ form?: unknown; label?: ReactNode }>(content) &&
      typeof content.props.form === "object";
    return isField
      ? cloneElement(content, { ...cellProps, label: content.props.label ?? label })
      : content;
  }

  return (
    <tr data-slot="array-row" className="border-t align-top">
      <th
        scope="row"
        className="w-0 py-1.5 ps-3 pe-1 font-normal text-muted-foreground tabular-nums"
      >
        <span className="cn-input-height flex items-center justify-end">{index + 1}</span>
      </th>
      {columns.map((column, at) => (
        <td
          key={at}
          data-column={at}
          data-kept={keptColumns?.includes(at) || undefined}
          className={cn(
            "min-w-32 px-1 py-1.5 has-[[type=date],[type=month],[aria-haspopup=dialog]]:min-w-44 has-[[type=datetime-local],[type=tel]]:min-w-64",
            "has-[[type=checkbox]]:min-w-0 has-[[type=checkbox][aria-invalid=true]]:min-w-48 has-[[type=checkbox][aria-invalid=true]]:pt-3.5",
            "data-kept:bg-amber-500/15 forced-colors:data-kept:outline-1 forced-colors:data-kept:-outline-offset-2 forced-colors:data-kept:outline-dotted",
            column.className,
          )}
        >
          {/* The empty span gives a checkbox or plain text the height of an input to be centred in. */}
          <div className="flex items-center *:not-first:grow">
            <span className="cn-input-height self-start" />
            {renderCell(column)}
          </div>
        </td>
      ))}
      {!readOnly && (
        <td className="w-0 px-1 py-1.5 text-muted-foreground noscript:hidden">
          <RowButton
            action="removeRow"
            aria-label={removeLabel}
            disabled={!canRemove}
            onClick={() => onAction("removeRow", index)}
          />
        </td>
      )}
    </tr>
  );
});

/** What a paste came to, as a row of its table under the one that has focus. */
function NotesRow({ notes, colSpan }: { notes: string[]; colSpan: number }): ReactElement {
  return (
    <tr className="border-t bg-amber-500/15">
      <td colSpan={colSpan} className="max-w-0 p-0">
        <div
          // A note that comes later has to be brought into view too.
          key={notes.length}
          ref={showInNextFrame}
          data-slot="paste-note"
          className="sticky start-0 grid max-w-[calc(100vw-2rem)] scroll-my-2 gap-1 px-3 py-2 wrap-anywhere text-amber-900 dark:text-amber-200"
        >
          {notes.map((note, index) => (
            <p key={index}>{note}</p>
          ))}
        </div>
      </td>
    </tr>
  );
}

/** Measuring at once would lay a long table out twice: before its errors show, and after. */
function showInNextFrame(notes: HTMLDivElement): () => void {
  const frame = requestAnimationFrame(() => bringIntoView(notes));
  return () => cancelAnimationFrame(frame);
}

/** The table may be wider than the box that it scrolls in, and the notes have to fit that. */
function bringIntoView(notes: HTMLElement): void {
  const scroller = notes.closest("[data-slot=table-scroller]")!;
  const { scrollLeft, clientWidth } = scroller;
  notes.style.width = `min(100%, ${clientWidth}px)`;
  const focusedRow = scroller.querySelector("[data-slot=array-row]:focus-within");
  // The user has gone on to another row, and the page must stay there.
  if (focusedRow && !focusedRow.nextElementSibling?.contains(notes)) return;
  notes.scrollIntoView?.({ block: "nearest" });
  scroller.scrollLeft = scrollLeft;
}
