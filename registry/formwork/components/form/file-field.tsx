"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import {
  Field,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { DropZone, FileList, FileRow } from "@/registry/formwork/components/form/parts/drop-zone";
import {
  fileMessages,
  formatSize,
  getFileName,
  useFileField,
} from "@/registry/formwork/lib/form/fields/files";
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
  const [layout, input] = splitLayout(linked);

  return (
    <Field field={field} {...layout}>
      <DropZone {...input} {...{ field, refusals }} count={files.length} onFilesDropped={drop} />
      <FileList>
        {files.map((file, index) => (
          <FileRow key={index} field={field} name={getFileName(file)} onRemove={() => remove(file)}>
            {typeof file === "string" ? (
              <input type="hidden" name={name} value={file} disabled={field.disabled} />
            ) : (
              <bdi className="shrink-0 text-muted-foreground">
                {formatSize(file.size, field.locale)}
              </bdi>
            )}
          </FileRow>
        ))}
      </FileList>
      <span aria-live="polite" aria-atomic className="sr-only">
        {field.words(fileMessages).filesChosen(files.length)}
      </span>
    </Field>
  );
}
