"use client";

import type { ComponentProps, ReactElement, Ref } from "react";
import { flushSync } from "react-dom";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Input } from "@/registry/formwork/components/form/controls/input";
import {
  FieldNotes,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { AddButton, RowButton } from "@/registry/formwork/components/form/parts/row-buttons";
import {
  pairMessages,
  useKeyValueField,
  type PairRow,
} from "@/registry/formwork/lib/form/fields/pairs";

type Entries = Record<string, string | number | null | undefined>;

/** The props of `KeyValueField`, beside those of a `<fieldset>`. */
export interface KeyValueFieldProps<Values extends FieldValues>
  extends FieldProps<Values, Entries>, Omit<NativeProps<"fieldset">, "onChange" | "ref"> {
  /** Names the first column. Default: "Key". */
  keyLabel?: string;
  /** Names the second column. Default: "Value". */
  valueLabel?: string;
  /** Gets the input that takes focus after a failed submit. */
  ref?: Ref<HTMLInputElement>;
  /** Hears of the new record after each edit. */
  onChange?: (value: Entries) => void;
}

/** A record of text or numbers, as rows of a key and a value. A key that is there twice is an error. */
export function KeyValueField<Values extends FieldValues>({
  form,
  name,
  keyLabel,
  valueLabel,
  onChange,
  ...props
}: KeyValueFieldProps<Values>): ReactElement {
  const { field, rows, invalidParts, holdsNumbers, setRows } = useKeyValueField(form, name, props);
  const [layout, linked] = splitLayout(field.controlProps(props));
  const {
    id,
    ref,
    onBlur,
    className,
    disabled,
    readOnly,
    "aria-invalid": isInvalid,
    "aria-required": isRequired,
    ...group
  } = linked;
  const words = field.words(pairMessages);
  const labels = { key: keyLabel ?? words.pairKey, text: valueLabel ?? words.pairValue };
  // The input that stands for the whole field: the first one with an error, or else the very first.
  const mainIndex = Math.max(invalidParts.findIndex(Boolean), 0);
  const mainPart = invalidParts[mainIndex] ?? "key";
  // A row's error shows under that row, and one about the whole record under them all.
  const hasRowError = invalidParts.some(Boolean);
  const rowNotes = { ...field, id: `${id}-row`, warning: undefined, checking: false };
  const notesId = `${hasRowError ? rowNotes.id : id}-notes`;

  function change(next: PairRow[]): void {
    const record = setRows(next);
    onChange?.(record as Entries);
  }

  /** Changes the rows from a button, and then focuses the key at `index`, or the last. */
  function changeAndFocus(button: Element, next: PairRow[], index: number): void {
    const fieldset = button.closest("fieldset")!;
    flushSync(() => change(next));
    const keys = fieldset.querySelectorAll<HTMLElement>("[data-part=key]");
    keys[Math.min(index, keys.length - 1)].focus();
  }

  function getInputProps(
    row: PairRow,
    index: number,
    part: "key" | "text",
  ): ComponentProps<"input"> {
    const isMain = index === mainIndex && part === mainPart;
    const hasError = invalidParts[index] === part || (isMain && isInvalid);
    return {
      ...(isMain && { id, ref, "aria-required": isRequired }),
      ...(hasError && { "aria-invalid": true, "aria-describedby": notesId }),
      ...{ disabled, readOnly, "data-part": part },
      name: `${name}.${index}.${part === "key" ? "key" : "value"}`,
      value: row[part],
      "aria-label": `${labels[part]} ${index + 1}`,
      autoComplete: "off",
      onChange({ target: { value } }) {
        const edited =
          part === "key" ? { ...row, key: value } : { id: row.id, key: row.key, text: value };
        change(rows.map((other) => (other === row ? edited : other)));
      },
    };
  }

  return (
    <FieldGroup
      {...layout}
      {...group}
      field={field}
      hideErrors={hasRowError}
      aria-describedby={`${group["aria-describedby"]}${hasRowError ? ` ${notesId}` : ""}`}
      onBlur={(event) => {
        if (!event.currentTarget.contains(event.relatedTarget)) onBlur(event);
      }}
    >
      <div
        data-slot="pairs"
        className={cn(
          "grid gap-2",
          readOnly ? "grid-cols-2" : "grid-cols-[1fr_1fr_auto]",
          className,
        )}
      >
        <div
          aria-hidden
          className="cn-text col-span-full -mb-1 grid grid-cols-subgrid text-muted-foreground"
        >
          <span>{labels.key}</span>
          <span>{labels.text}</span>
        </div>
        {rows.map((row, index) => (
          <div
            key={row.id}
            data-slot="pair"
            className="col-span-full grid grid-cols-subgrid items-center"
          >
            <Input autoCapitalize="none" spellCheck={false} {...getInputProps(row, index, "key")} />
            <Input {...getInputProps(row, index, "text")} />
            {!readOnly && (
              <RowButton
                action="removeRow"
                aria-label={words.removePair(index + 1)}
                disabled={disabled || (rows.length === 1 && !row.key && !row.text)}
                className="text-muted-foreground noscript:hidden"
                onClick={({ currentTarget }) => {
                  changeAndFocus(
                    currentTarget,
                    rows.filter((other) => other !== row),
                    index,
                  );
                  field.announce(words.pairRemoved(index + 1));
                }}
              />
            )}
            {hasRowError && index === mainIndex && (
              <div className="col-span-full mt-1">
                <FieldNotes field={rowNotes} />
              </div>
            )}
            {holdsNumbers && (
              <input
                type="hidden"
                name={`$number:${name}.${index}.value`}
                value={JSON.stringify([field.locale])}
              />
            )}
          </div>
        ))}
      </div>
      {!readOnly && (
        <AddButton
          disabled={disabled}
          onClick={({ currentTarget }) => {
            const added = { id: Math.max(...rows.map((row) => row.id)) + 1, key: "", text: "" };
            changeAndFocus(currentTarget, [...rows, added], rows.length);
          }}
        >
          {words.addPair}
        </AddButton>
      )}
      <input type="hidden" name={`$pairs:${name}`} value="" disabled={disabled} />
    </FieldGroup>
  );
}
