"use client";

import type { MouseEvent, ReactElement, ReactNode } from "react";
import { flushSync } from "react-dom";

import { cn } from "@/lib/utils";
import type { AutoFieldProps } from "@/registry/formwork/components/form/auto-controls";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { useField } from "@/registry/formwork/components/form/field";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import {
  splitLayout,
  type FieldLayoutProps,
} from "@/registry/formwork/components/form/field-layout";
import { getStartingValue } from "@/registry/formwork/lib/form/engine/store";
import { useValues } from "@/registry/formwork/lib/form/engine/use-form";

interface AutoGroupProps extends AutoFieldProps, Omit<FieldLayoutProps, "label"> {
  /** Its fields show only while it has a value, which a button adds and removes. */
  onDemand: boolean;
  /** It fills a row of a list, which has a name and a frame already. */
  isRow: boolean;
  /** What the button calls it. */
  title: string;
  disabled?: boolean;
  children: ReactNode;
}

const messages = {
  addGroup: (title: string): string => `Add ${title}`,
  removeGroup: (title: string): string => `Remove ${title}`,
};

/** The fieldset around an object's fields. */
export function AutoGroup({
  form,
  name,
  label,
  disabled,
  onDemand,
  isRow,
  title,
  children,
  ...props
}: AutoGroupProps): ReactElement {
  const field = useField(form, name, { group: true, required: false, disabled, watch: false });
  const isOpen = useValues(form, (read) => !onDemand || read(name) != null);
  const [layout, { id, ref }] = splitLayout(field.controlProps(props));
  const words = field.words(messages);

  function toggle({ currentTarget: button }: MouseEvent): void {
    flushSync(() => field.onChange(isOpen ? null : getStartingValue(field.schema!.core)));
    button.parentElement!.querySelector<HTMLElement>("input, select, textarea, button")!.focus();
  }

  return (
    <FieldGroup
      field={{ ...field, requiredMark: "none" }}
      {...layout}
      id={id}
      ref={ref}
      disabled={disabled}
      label={!isRow && label}
      tabIndex={-1}
    >
      {isOpen && (
        <div className={cn("cn-group-gap grid grid-cols-1", !isRow && "border-s ps-4")}>
          {children}
        </div>
      )}
      {onDemand && (
        <Button variant="outline" className="w-fit" disabled={field.disabled} onClick={toggle}>
          {isOpen ? words.removeGroup(title) : words.addGroup(title)}
        </Button>
      )}
    </FieldGroup>
  );
}
