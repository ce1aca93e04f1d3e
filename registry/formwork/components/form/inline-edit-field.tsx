"use client";

import { useLayoutEffect, useRef, type KeyboardEvent, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { Input } from "@/registry/formwork/components/form/controls/input";
import {
  Field,
  Text,
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { afterClick } from "@/registry/formwork/lib/form/engine/store";
import { useHydrated } from "@/registry/formwork/lib/form/engine/use-form";
import { isComposing } from "@/registry/formwork/lib/form/fields/editing";
import { useInlineEdit } from "@/registry/formwork/lib/form/fields/pending-text";
import { useDialogGuard } from "@/registry/formwork/lib/form/fields/popups";

/** The props of `InlineEditField`, beside those of an `<input>`. */
export interface InlineEditFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string>, NativeProps<"input"> {
  /** Hears of changed text when it is kept, by Enter or by leaving the input, and is valid. */
  onCommit?: (text: string) => void;
}

const messages = { editText: "Edit", emptyText: "Not set" };

/** Text that becomes an input when it is pressed. Enter keeps the edit, and Escape undoes it. */
export function InlineEditField<Values extends FieldValues>({
  form,
  name,
  onCommit,
  ...props
}: InlineEditFieldProps<Values>): ReactElement {
  const field = useField(form, name, props);
  const { text, isEditing, begin, keep, undo } = useInlineEdit(form, field, onCommit);
  const isHydrated = useHydrated();
  const isActive = (isHydrated && isEditing) || field.errors.length > 0;
  const isOpen = isActive || !isHydrated || !!field.readOnly;
  const words = field.words(messages);
  const [layout, input] = splitLayout(field.inputProps(props));
  const box = useRef<HTMLDivElement>(null);
  useDialogGuard(field.id, isEditing, { onEscape: undo });

  useLayoutEffect(() => {
    const [control, button] = box.current!.querySelectorAll<HTMLElement>("input, button");
    if (!isOpen && document.activeElement === control) button.focus();
  });

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    props.onKeyDown?.(event);
    const { key, defaultPrevented, nativeEvent } = event;
    if (field.readOnly) return;
    if ((key !== "Enter" && key !== "Escape") || defaultPrevented || isComposing(nativeEvent))
      return;
    event.preventDefault();
    if (key === "Enter") void keep();
    else undo();
  }

  return (
    <Field field={field} {...layout}>
      <div ref={box} className="relative grid grid-cols-1">
        {/* It stays on the page, so that it is posted, and a label or an error link can open it. */}
        <Input
          {...input}
          aria-hidden={!isOpen || undefined}
          tabIndex={isOpen ? props.tabIndex : -1}
          className={cn(
            !isActive && "border-transparent shadow-none dark:bg-transparent",
            !isOpen && "pointer-events-none absolute opacity-0",
            input.className,
          )}
          onKeyDown={onKeyDown}
          onFocus={(event) => {
            begin();
            props.onFocus?.(event);
          }}
          onChange={(event) => {
            begin();
            input.onChange?.(event);
          }}
          onBlur={(event) => {
            // Switching to another window is not leaving the field.
            if (document.activeElement !== event.currentTarget) afterClick(() => void keep());
            input.onBlur(event);
          }}
        />
        {!isOpen && (
          <Button
            variant="ghost"
            disabled={field.disabled}
            aria-describedby={input["aria-describedby"]}
            className={cn(
              "cn-input-radius cn-input-padding cn-input-text justify-between border border-transparent py-1 text-start font-normal tracking-normal normal-case",
              input.className,
            )}
            repeatable
            onClick={() => box.current!.querySelector("input")!.focus()}
          >
            <Text className="sr-only">
              {words.editText} {layout.label ?? props["aria-label"]}
            </Text>{" "}
            <span className={cn("wrap-anywhere", !text && "text-muted-foreground")}>
              {text || (props.placeholder ?? words.emptyText)}
            </span>
            <Icon d="M4 20l1-5L16 4l4 4L9 19zM14 6l4 4" className="text-muted-foreground" />
          </Button>
        )}
      </div>
    </Field>
  );
}
