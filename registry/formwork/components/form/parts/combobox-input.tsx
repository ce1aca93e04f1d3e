"use client";

import { Combobox } from "@base-ui/react/combobox";
import type { ComponentProps, ReactElement } from "react";

import { cn } from "@/lib/utils";
import { ComboboxTrigger } from "@/registry/formwork/components/form/controls/combobox";
import { Input } from "@/registry/formwork/components/form/controls/input";
import { ChipBox, ChipInput } from "@/registry/formwork/components/form/parts/chip-box";
import { afterClick } from "@/registry/formwork/lib/form/engine/store";
import { isComposing, withPasted } from "@/registry/formwork/lib/form/fields/keys";
import {
  comboboxMessages,
  type ComboboxApi,
} from "@/registry/formwork/lib/form/fields/use-combobox";

interface ComboboxInputProps extends ComponentProps<"input"> {
  /** The result of `useCombobox`. */
  box: ComboboxApi;
}

/** The input of a combobox, after its chips and before its arrow. */
export function ComboboxInput({
  box,
  className,
  onInput,
  onPaste,
  onKeyDown,
  onBlur,
  ...props
}: ComboboxInputProps): ReactElement {
  const { field, chosen, multiple, isText } = box;

  const input = (
    <Combobox.Input
      render={multiple ? <ChipInput /> : <Input />}
      {...props}
      name={isText ? field.name : undefined}
      className={cn(!multiple && "pe-9", !multiple && className)}
      onInput={(event) => {
        onInput?.(event);
        // Base UI waits until a composition ends, which in Korean is only at the next syllable.
        if (event.nativeEvent.isComposing) box.type(event.currentTarget.value);
      }}
      // An input drops the line breaks from what is pasted into it.
      onPaste={(event) => {
        onPaste?.(event);
        const text = withPasted(event.currentTarget, event.clipboardData.getData("text"));
        const lines = text.split(/[\t\r\n]/).filter((line) => line.trim());
        if (event.defaultPrevented || field.readOnly || !multiple || lines.length < 2) return;
        if (box.addLines(lines)) event.preventDefault();
      }}
      onKeyDown={(event) => {
        onKeyDown?.(event);
        if (isComposing(event.nativeEvent)) return event.preventBaseUIHandler();
        if (event.key === "Escape") box.commitSearch("");
        // Base UI would clear the value, where people expect to close the dialog around it.
        if (event.key === "Escape" && !box.isOpen) event.preventBaseUIHandler();
        if (event.key !== "Enter" || event.currentTarget.getAttribute("aria-activedescendant"))
          return;
        if (box.canRetry) box.retry();
        // A search that has found nothing must not submit the value from before it.
        if (box.isSearching || box.canRetry) {
          event.preventDefault();
          event.preventBaseUIHandler();
        }
      }}
      onBlur={(event) => {
        // Going to another window is not leaving the field.
        if (event.target !== document.activeElement) afterClick(box.commitSearch);
        onBlur?.(event);
      }}
    />
  );

  return (
    <div className="flex w-full min-w-0">
      {multiple ? (
        <ChipBox
          field={field}
          chips={chosen}
          className={cn("pe-9", className)}
          onRemove={box.remove}
        >
          {input}
        </ChipBox>
      ) : (
        input
      )}
      {!isText && !field.readOnly && (
        <span className="relative">
          <ComboboxTrigger label={field.words(comboboxMessages).showOptions} />
        </span>
      )}
    </div>
  );
}
