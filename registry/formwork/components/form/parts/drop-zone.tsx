"use client";

import {
  useState,
  type ComponentProps,
  type DragEvent,
  type ReactElement,
  type ReactNode,
} from "react";

import { cn } from "@/lib/utils";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { RefusalList } from "@/registry/formwork/components/form/parts/refusal-list";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { canEdit } from "@/registry/formwork/lib/form/fields/editing";
import { fileMessages } from "@/registry/formwork/lib/form/fields/files";

interface DropZoneProps extends ComponentProps<"input"> {
  field: FieldApi;
  /** How many files the field holds. */
  count: number;
  /** Why files that were last offered were refused. */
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
      <RefusalList id={`${field.id}-refusals`} refusals={refusals} />
    </>
  );
}

/** The files under a drop zone. With none, it is nothing. */
export function FileList({ children }: { children: ReactElement[] }): ReactNode {
  return children.length > 0 && <ul className="cn-text grid grid-cols-1 gap-1">{children}</ul>;
}

interface FileRowProps {
  field: Pick<FieldApi, "id" | "disabled" | "readOnly">;
  /** What the file is listed as. */
  name: string;
  /** Names the button. */
  removeLabel: string;
  onRemove: () => void;
  /** What stands between the name and the button. */
  children?: ReactNode;
}

/** One file, with a button that removes it. */
export function FileRow({
  field,
  name,
  removeLabel,
  onRemove,
  children,
}: FileRowProps): ReactElement {
  return (
    <li className="cn-panel-radius flex min-h-9 items-center gap-2 border border-input px-3 has-[button]:pe-1">
      <span className="flex-1 py-1 wrap-anywhere">{name}</span>
      {children}
      {!field.readOnly && (
        <Button
          variant="ghost"
          size="icon"
          disabled={field.disabled}
          className="cn-small-button text-muted-foreground"
          onClick={() => {
            onRemove();
            document.getElementById(field.id)?.focus();
          }}
        >
          <Icon d="M6 6l12 12M18 6 6 18" />
          <span className="sr-only">{removeLabel}</span>
        </Button>
      )}
    </li>
  );
}
