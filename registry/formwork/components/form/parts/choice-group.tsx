"use client";

import {
  useContext,
  type ComponentProps,
  type ComponentType,
  type ReactElement,
  type ReactNode,
  type Ref,
} from "react";

import { cn } from "@/lib/utils";
import type { FieldLayoutProps, NativeProps } from "@/registry/formwork/components/form/field";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import { PlainNumbers } from "@/registry/formwork/components/form/parts/plain-numbers";
import { FieldScope } from "@/registry/formwork/lib/form/core/use-field";
import type { Choice } from "@/registry/formwork/lib/form/fields/options";
import type { ChoicesApi } from "@/registry/formwork/lib/form/fields/use-choices";

/** The props that radio and checkbox groups share, beside those of a `<fieldset>`. */
export interface ChoiceLayoutProps
  extends FieldLayoutProps, Omit<NativeProps<"fieldset">, "onChange" | "ref"> {
  /** "horizontal" puts the options in a row that wraps. Default: "vertical". */
  orientation?: "vertical" | "horizontal";
  /** Overrides the required mark. */
  required?: boolean;
  /** Gets the input that takes focus after a failed submit. */
  ref?: Ref<HTMLInputElement>;
}

interface ChoiceGroupProps extends ChoiceLayoutProps {
  api: ChoicesApi;
  control: ComponentType<ComponentProps<"input">>;
  onPick: (choice: Choice) => void;
  children?: ReactNode;
}

/** The keys of the ticked inputs in the group that `input` is in. */
export function tickedKeys(input: HTMLInputElement): string[] {
  const ticked = input.closest("fieldset")!.querySelectorAll<HTMLInputElement>("input:checked");
  return [...ticked].map(({ value }) => value);
}

/** A fieldset with one labelled native input for each choice. */
export function ChoiceGroup({
  api: { field, choices, chosen },
  control: Control,
  onPick,
  orientation,
  children,
  ...props
}: ChoiceGroupProps): ReactElement {
  const { id, ref, onBlur, disabled, ...group } = field.controlProps(props);
  const { "aria-invalid": isInvalid, "aria-required": isRequired } = group;
  const isRadio = props.role === "radiogroup";
  // A hidden copy, as in another variant, would join this one's native group and take its tick.
  const name = useContext(FieldScope).hidden ? undefined : field.name;
  const first = [...(isRadio ? chosen : []), ...choices].find((choice) => !choice.disabled);

  return (
    <FieldGroup
      {...group}
      // A plain group cannot have these states, so checkboxes carry them themselves.
      {...(!isRadio && { "aria-invalid": undefined, "aria-required": undefined })}
      field={field}
      onBlur={(event) => event.currentTarget.contains(event.relatedTarget) || onBlur(event)}
    >
      <div
        className={cn(
          "flex gap-x-6 gap-y-2",
          orientation === "horizontal" ? "flex-wrap" : "flex-col",
        )}
      >
        {choices.map((choice) => (
          <label key={choice.key} className="flex w-fit items-start gap-2 text-sm *:first:mt-0.5">
            <Control
              {...(choice === first && { id, ref, "aria-describedby": isInvalid && `${id}-notes` })}
              name={name}
              value={choice.key}
              checked={chosen.includes(choice)}
              disabled={disabled || choice.disabled}
              aria-invalid={isInvalid}
              aria-required={isRadio || chosen.length ? undefined : isRequired}
              onChange={() => onPick(choice)}
            />
            <span className={cn("wrap-anywhere", (disabled || choice.disabled) && "opacity-50")}>
              {choice.label}
            </span>
            {/* A browser leaves a disabled input out of a native submit, even a ticked one. */}
            {choice.disabled && chosen.includes(choice) && (
              <input type="hidden" name={name} value={choice.key} disabled={disabled} />
            )}
          </label>
        ))}
      </div>
      {children}
      <PlainNumbers field={field} choices={choices} />
    </FieldGroup>
  );
}
