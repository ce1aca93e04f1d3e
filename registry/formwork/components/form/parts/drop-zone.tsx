"use client";

import { useState, type ComponentProps, type DragEvent, type ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { canEdit } from "@/registry/formwork/lib/form/fields/can-edit";
import { fileMessages } from "@/registry/formwork/lib/form/fields/files";

interface DropZoneProps extends ComponentProps<"input"> {
  field: FieldApi;
  /** How many files the field holds. */
  count: number;
  /** Why each file that was last offered was refused. */
  refusals: string[];
  onFilesDropped: (dropped: DataTransfer) => void;
}

/** A file input as an area to press or to drop on, and the reasons for the files that were refused. */
export function DropZone({
  field,
  count,
  refusals,
  onFilesDropped,
  className,
  readOnly,
  ...input
}: DropZoneProps): ReactElement {
  const [isOver, setOver] = useState(false);
  // A refusal is an alert. It would be said twice if it joined the description while the input has focus.
  const [atFocus, setAtFocus] = useState<string[]>();
  const isDescribed = refusals.length > 0 && refusals === (atFocus ?? refusals);
  const words = field.words(fileMessages);
  const invitation = input.multiple ? words.chooseFiles : words.chooseFile;

  function onDrag(event: DragEvent): void {
    // Left to itself, the browser would open the file in place of the page.
    event.preventDefault();
    setOver(event.type === "dragover" && canEdit(field));
    if (event.type === "drop" && canEdit(field)) onFilesDropped(event.dataTransfer);
  }

  return (
    <>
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
          {readOnly ? words.filesChosen(count) : invitation}
        </span>
        {/* Without JavaScript there is no list, so the input shows what it holds. */}
        <input
          {...input}
          type="file"
          aria-disabled={readOnly || undefined}
          aria-describedby={`${isDescribed ? `${field.id}-refusals ` : ""}${input["aria-describedby"]}`}
          className="absolute inset-0 size-full opacity-0 file:me-3 file:font-medium file:text-foreground disabled:pointer-events-none noscript:static noscript:h-auto noscript:opacity-100"
          onFocus={(event) => {
            setAtFocus(atFocus ?? refusals);
            input.onFocus?.(event);
          }}
          onBlur={(event) => {
            // Going to the picker's window is not leaving the input.
            if (event.target !== document.activeElement) setAtFocus(undefined);
            input.onBlur?.(event);
          }}
          onClick={(event) => {
            // HTML's `readonly` does not stop a file input.
            if (readOnly) event.preventDefault();
            input.onClick?.(event);
          }}
        />
      </div>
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
    </>
  );
}
