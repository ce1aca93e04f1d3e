"use client";

import type { ReactElement, ReactNode } from "react";

import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { fileMessages } from "@/registry/formwork/lib/form/fields/files";

/** The files under a drop zone. With none, it is nothing. */
export function FileList({ children }: { children: ReactElement[] }): ReactNode {
  return children.length > 0 && <ul className="cn-text grid grid-cols-1 gap-1">{children}</ul>;
}

interface FileRowProps {
  field: FieldApi;
  /** What the file is listed as. */
  name: string;
  /** Names the button. Default: "Remove" and the name. */
  removeLabel?: string;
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
          <span className="sr-only">
            {removeLabel ?? field.words(fileMessages).removeFile(name)}
          </span>
        </Button>
      )}
    </li>
  );
}
