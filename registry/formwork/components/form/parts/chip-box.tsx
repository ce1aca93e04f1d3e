"use client";

import { useState, type ComponentProps, type KeyboardEvent, type ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import type { FieldApi } from "@/registry/formwork/components/form/field";
import { isSameValue } from "@/registry/formwork/lib/form/engine/values";
import { isComposing } from "@/registry/formwork/lib/form/fields/editing";

interface Chip {
  key: string;
  label: string;
  isInvalid?: boolean;
}

/** The props of `ChipBox`, beside those of a `<div>`. */
export interface ChipBoxProps extends ComponentProps<"div"> {
  /** The result of `useField`. */
  field: FieldApi;
  /** The values, each with what it posts as `key`. */
  chips: Chip[];
  /** Takes a value out. */
  onRemove: (index: number) => void;
}

const messages = {
  removeChip: (label: string): string => `Remove ${label}`,
  chipsAdded: (labels: string): string => `Added ${labels}`,
  chipsRemoved: (labels: string): string => `Removed ${labels}`,
};

/** Looks like one input, and holds a list's values before the `ChipInput` that adds to them. */
export function ChipBox({
  field,
  chips,
  onRemove,
  className,
  children,
  ...props
}: ChipBoxProps): ReactElement {
  const words = field.words(messages);
  const { readOnly } = field;
  const [[before, now], setHistory] = useState([chips, chips]);
  if (!isSameValue(keysOf(chips), keysOf(now))) setHistory([now, chips]);
  const added = listMissing(chips, before);
  const removed = listMissing(before, chips);

  function onKeyDown(event: KeyboardEvent<HTMLDivElement>): void {
    props.onKeyDown?.(event);
    const { id, value } = event.target as HTMLInputElement;
    // A key that is held down to delete text must not run on into the values.
    if (event.key !== "Backspace" || event.repeat || event.defaultPrevented) return;
    if (isComposing(event.nativeEvent)) return;
    if (id === field.id && !value && chips.length && !readOnly) onRemove(chips.length - 1);
  }

  return (
    <div
      data-slot="chip-box"
      data-invalid={field.errors.length > 0 || undefined}
      className={cn(
        "cn-input cn-input-radius cn-chip-box focus-within:cn-focus data-invalid:cn-invalid flex w-full min-w-0 flex-wrap items-center gap-1 transition-[color,box-shadow] has-[input:disabled]:opacity-50",
        className,
      )}
      {...props}
      onKeyDown={onKeyDown}
    >
      {chips.map(({ key, label, isInvalid }, index) => (
        <span
          key={index}
          data-slot="chip"
          data-invalid={isInvalid || undefined}
          className="cn-chip inline-flex min-h-6 items-center px-2 text-xs font-medium wrap-anywhere text-secondary-foreground data-invalid:inset-ring data-invalid:inset-ring-destructive forced-colors:border forced-colors:data-invalid:border-2 forced-colors:data-invalid:border-dashed"
        >
          <span>{label}</span>
          <input type="hidden" name={field.name} value={key} disabled={field.disabled} />
          {!readOnly && (
            <Button
              variant="ghost"
              size="icon"
              aria-label={words.removeChip(label)}
              aria-describedby={isInvalid ? `${field.id}-notes` : undefined}
              disabled={field.disabled}
              className="-me-2 size-6 rounded-[inherit] text-muted-foreground"
              // Leaving the input could add a value, and move this button from under the pointer.
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => {
                document.getElementById(field.id)?.focus();
                onRemove(index);
              }}
            >
              <Icon d="M6 6l12 12M18 6L6 18" className="size-3" />
            </Button>
          )}
        </span>
      ))}
      {children}
      <span aria-live="polite" className="sr-only">
        {added ? words.chipsAdded(added) : removed && words.chipsRemoved(removed)}
      </span>
    </div>
  );
}

function keysOf(chips: Chip[]): string[] {
  return chips.map(({ key }) => key);
}

/** The labels of the chips that `others` lacks. */
function listMissing(chips: Chip[], others: Chip[]): string {
  const keys = new Set(keysOf(others));
  return chips.flatMap(({ key, label }) => (keys.has(key) ? [] : label)).join(", ");
}

/** The bare input inside a `ChipBox`. */
export function ChipInput({ className, ...props }: ComponentProps<"input">): ReactElement {
  return (
    <input
      data-slot="chip-input"
      className={cn(
        "cn-chip-input cn-input-text placeholder:cn-input-hint h-6 w-16 grow bg-transparent focus-visible:outline-hidden disabled:cursor-not-allowed",
        className,
      )}
      {...props}
    />
  );
}
