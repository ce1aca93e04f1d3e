"use client";

import { useEffect, useRef, useState, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import {
  Field,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { DropZone, FileList, FileRow } from "@/registry/formwork/components/form/parts/drop-zone";
import { getFileName } from "@/registry/formwork/lib/form/fields/files";
import {
  uploadMessages,
  useUploadField,
  type UploadFieldOptions,
  type UploadItem,
} from "@/registry/formwork/lib/form/fields/uploads";

/** The props of `UploadField`, beside those of an `<input>`. */
export interface UploadFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, string | readonly (string | null)[]>,
    Omit<NativeProps<"input">, "type" | "onChange">,
    UploadFieldOptions {
  /** Says what a stored URL or id is listed as, and where its picture is. Default: both go by the URL. */
  describeFile?: (stored: string) => { name?: string; preview?: string } | undefined;
}

const IMAGE_URL = /^(data:image\/|(https?:)?\/.*\.(avif|gif|jpe?g|png|svg|webp)($|[?#]))/i;

/** Files that are uploaded as soon as they are chosen. The value is their URLs or ids. */
export function UploadField<Values extends FieldValues>({
  form,
  name,
  describeFile,
  ...props
}: UploadFieldProps<Values>): ReactElement {
  const api = useUploadField(form, name, props);
  const { field, items, refusals, drop, remove, retry } = api;
  const [layout, input] = splitLayout(api.input);
  const words = field.words(uploadMessages);
  // A browser adds the files to a file input's name, and Orca then says the label before it as well.
  // So plain text is heard only through the name. A label with markup may hold a link, and is left.
  // So is one that is out of sight, which would then be there for nobody.
  const { label, hideLabel } = layout;
  const isPlain = typeof label === "string" && label !== "" && !hideLabel && !input["aria-label"];
  const titleId = `${field.id}-title`;
  const plainLabel = (
    <span id={titleId} aria-hidden>
      {label}
    </span>
  );

  function renderItem(item: UploadItem): ReactElement {
    const { key, stored, file, progress, hasFailed } = item;
    const given = stored ? describeFile?.(stored) : undefined;
    const fileName = given?.name ?? getFileName(file ?? stored ?? "");
    const isSending = !stored && !hasFailed;

    return (
      <FileRow
        key={key}
        field={field}
        name={fileName}
        removeLabel={isSending ? words.cancelUpload(fileName) : undefined}
        onRemove={() => {
          remove(item);
          field.announce(words.uploadRemoved(fileName));
        }}
      >
        <Thumbnail
          file={file}
          url={given?.preview ?? (stored && IMAGE_URL.test(stored) ? stored : undefined)}
        />
        {stored && <input type="hidden" name={name} value={stored} disabled={field.disabled} />}
        {isSending && <Progress label={words.uploading(fileName)} fraction={progress} />}
        {hasFailed && (
          <>
            <span className="text-destructive">{words.uploadFailedShort}</span>
            <Button
              variant="outline"
              disabled={field.disabled || field.readOnly}
              aria-label={words.retryUpload(fileName)}
              className="min-h-7 px-2 py-0"
              onClick={({ currentTarget }) => {
                // The button is about to go.
                (currentTarget.nextElementSibling as HTMLElement).focus();
                retry(item);
              }}
            >
              {words.retryShort}
            </Button>
          </>
        )}
      </FileRow>
    );
  }

  return (
    <Field field={field} {...layout} label={isPlain ? plainLabel : label}>
      <DropZone
        aria-labelledby={isPlain ? `${titleId} ${field.id}-label` : undefined}
        {...input}
        {...{ field, refusals }}
        count={items.length}
        onFilesDropped={drop}
      />
      <FileList>{items.map(renderItem)}</FileList>
    </Field>
  );
}

/** A bar. Until a request has said how far it is, it pulses. */
function Progress({ label, fraction }: { label: string; fraction?: number }): ReactElement {
  const percent = fraction === undefined ? undefined : Math.round(fraction * 100);

  return (
    <span
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className="cn-slider-track flex w-1/4 overflow-hidden bg-input not-aria-[valuenow]:motion-safe:animate-pulse forced-colors:border"
    >
      <span
        className="bg-primary transition-[width] forced-colors:bg-[Highlight]"
        style={{ width: `${percent ?? 0}%` }}
      />
    </span>
  );
}

/** A small picture of a file, or of what is at `url`. For anything but an image, it is an icon. */
function Thumbnail({ file, url }: { file?: File; url?: string }): ReactElement {
  const image = useRef<HTMLImageElement>(null);
  const [broken, setBroken] = useState<File | string>();
  const source = file?.type.startsWith("image/") ? file : url;
  const isShown = !!source && source !== broken;

  useEffect(() => {
    if (!isShown) return;
    // A URL is set again, since its failure may have come before hydration, and gone unheard.
    const address = typeof source === "string" ? source : URL.createObjectURL(source);
    image.current!.src = address;
    if (address !== source) return () => URL.revokeObjectURL(address);
  }, [source, isShown]);

  return (
    <span
      data-slot="thumbnail"
      className="cn-checkbox-radius order-first my-1.5 -ms-1.5 flex size-10 shrink-0 items-center justify-center overflow-hidden bg-muted text-muted-foreground"
    >
      {isShown ? (
        <picture className="size-full">
          <img
            ref={image}
            src={typeof source === "string" ? source : undefined}
            alt=""
            className="size-full object-cover"
            onError={() => setBroken(source)}
          />
        </picture>
      ) : (
        <Icon d="M6 3h8l4 4v14H6zM14 3v4h4" />
      )}
    </span>
  );
}
