"use client";

import { cloneElement, isValidElement, memo, type ReactElement, type ReactNode } from "react";

import { cn } from "@/lib/utils";
import { RowButton } from "@/registry/formwork/components/form/parts/row-buttons";
import type { ArrayRow } from "@/registry/formwork/lib/form/fields/use-array-field";
import type { RowAction } from "@/registry/formwork/lib/form/fields/use-row-actions";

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
export const TableRow = memo(function TableRow(props: TableRowProps): ReactElement {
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
