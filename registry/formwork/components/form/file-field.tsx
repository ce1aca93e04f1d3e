"use client";

import { useState, type DragEvent, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import {
  Field,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { canEdit } from "@/registry/formwork/lib/form/fields/can-edit";
import { fileMessages, formatSize, getFileName } from "@/registry/formwork/lib/form/fields/files";
import { useFileField } from "@/registry/formwork/lib/form/fields/use-file-field";
import type { PathsOf } from "@/registry/formwork/lib/form/paths";

type OneOrMany<Value> = Value | readonly (Value | null)[];

/** The props of `FileField`, beside those of an `<input>`. */
export interface FileFieldProps<Values extends FieldValues>
  extends Omit<FieldProps<Values, File>, "name">, Omit<NativeProps<"input">, "type"> {
  /** The dotted path of a file or a list of them. A stored file may be there as its URL or id. */
  name: NoInfer<
    | PathsOf<Values, OneOrMany<File>>
    | Exclude<PathsOf<Values, OneOrMany<File | string>>, PathsOf<Values, OneOrMany<string>>>
  >;
  /** Types and extensions to allow, such as "image/*,.pdf". Default: the schema's `mime`. */
  accept?: string;
  /** Holds a list of files. Default: true if the schema or the value is an array. */
  multiple?: boolean;
}

/** One file or several, chosen or dropped. A file that does not fit is refused, with the reason. */
export function FileField<Values extends FieldValues>({
  form,
  name,
  ...props
}: FileFieldProps<Values>): ReactElement {
  const { field, input: linked, files, refusals, remove, drop } = useFileField(form, name, props);
  const [layout, { className, readOnly, ...input }] = splitLayout(linked);
  const [isOver, setOver] = useState(false);
  const words = field.words(fileMessages);
  const invitation = input.multiple ? words.chooseFiles : words.chooseFile;

  function onDrag(event: DragEvent): void {
    // Left to itself, the browser would open the file in place of the page.
    event.preventDefault();
    setOver(event.type === "dragover" && canEdit(field));
    if (event.type === "drop" && canEdit(field)) drop(event.dataTransfer);
  }

  return (
    <Field field={field} {...layout}>
      <div
        data-slot="drop-zone"
        data-over={isOver || undefined}
        className={cn(
          "cn-panel-radius cn-text has-focus-visible:cn-ring cn-drop-zone relative flex min-h-20 items-center justify-center gap-2 border border-dashed border-input p-4 text-muted-foreground transition-[color,box-shadow] has-focus-visible:border-ring has-focus-visible:outline-hidden has-enabled:hover:text-foreground has-disabled:opacity-50 has-aria-invalid:border-destructive has-aria-invalid:ring-destructive/20 data-over:border-ring data-over:bg-accent dark:has-aria-invalid:ring-destructive/40 forced-colors:has-aria-invalid:border-4",
          className,
        )}
        onDragOver={onDrag}
        onDragLeave={onDrag}
        onDrop={onDrag}
      >
        {!readOnly && <Icon d="M12 15V4M7 9l5-5 5 5M4 15v5h16v-5" />}
        <span aria-hidden className="noscript:hidden">
          {readOnly ? words.filesChosen(files.length) : invitation}
        </span>
        {/* Without JavaScript there is no list, so the input shows what it holds. */}
        <input
          {...input}
          aria-disabled={readOnly || undefined}
          aria-describedby={`${refusals.length ? `${field.id}-refusals ` : ""}${input["aria-describedby"]}`}
          className="absolute inset-0 size-full opacity-0 file:me-3 file:font-medium file:text-foreground disabled:pointer-events-none noscript:static noscript:h-auto noscript:opacity-100"
        />
      </div>
      {files.length > 0 && (
        <ul className="cn-text grid grid-cols-1 gap-1">
          {files.map((file, index) => (
            <li
              key={index}
              className="cn-panel-radius flex min-h-9 items-center gap-2 border border-input px-3 has-[button]:pe-1"
            >
              <span className="flex-1 py-1 wrap-anywhere">{getFileName(file)}</span>
              {typeof file === "string" ? (
                <input type="hidden" name={name} value={file} disabled={field.disabled} />
              ) : (
                <bdi className="shrink-0 text-muted-foreground">
                  {formatSize(file.size, field.locale)}
                </bdi>
              )}
              {!readOnly && (
                <Button
                  variant="ghost"
                  size="icon"
                  disabled={field.disabled}
                  className="cn-small-button text-muted-foreground"
                  onClick={() => {
                    remove(file);
                    document.getElementById(field.id)?.focus();
                  }}
                >
                  <Icon d="M6 6l12 12M18 6 6 18" />
                  <span className="sr-only">{words.removeFile(getFileName(file))}</span>
                </Button>
              )}
            </li>
          ))}
        </ul>
      )}
      <span aria-live="polite" aria-atomic className="sr-only">
        {words.filesChosen(files.length)}
      </span>
      {refusals.length > 0 && (
        <div
          id={`${field.id}-refusals`}
          role="alert"
          className="cn-text order-last grid gap-1 wrap-anywhere text-destructive"
        >
          {refusals.map((refusal, index) => (
            <p key={index}>{refusal}</p>
          ))}
        </div>
      )}
    </Field>
  );
}
