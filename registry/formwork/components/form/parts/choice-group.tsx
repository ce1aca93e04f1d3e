"use client";

import {
  useContext,
  useId,
  type ComponentProps,
  type ComponentType,
  type ReactElement,
  type ReactNode,
  type Ref,
} from "react";

import { cn } from "@/lib/utils";
import { OptionContent } from "@/registry/formwork/components/form/controls/option";
import type { NativeProps } from "@/registry/formwork/components/form/field";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import {
  splitLayout,
  type FieldControlProps,
  type FieldLayoutProps,
  type Orientation,
} from "@/registry/formwork/components/form/field-layout";
import { PlainNumbers } from "@/registry/formwork/components/form/parts/markers";
import { FieldScope } from "@/registry/formwork/lib/form/engine/use-field";
import type { ChoicesApi } from "@/registry/formwork/lib/form/fields/choices";
import { groupChoices, type Choice } from "@/registry/formwork/lib/form/fields/options";

/** The props that radio and checkbox groups share, beside those of a `<fieldset>`. */
export interface ChoiceLayoutProps
  extends FieldLayoutProps, FieldControlProps, Omit<NativeProps<"fieldset">, "onChange" | "ref"> {
  /** "horizontal" puts the options in a row that wraps. The label follows the `Form`. Default: "vertical". */
  orientation?: "vertical" | "horizontal";
  /** "card" makes each option a bordered tile, all of which can be clicked. */
  variant?: "default" | "card";
  /** Classes for the element that lays the options out. */
  controlClassName?: string;
  /** Gets the input that takes focus after a failed submit. */
  ref?: Ref<HTMLInputElement>;
}

/** What one choice is drawn from: the props of its input, and `children` to put beside that. */
export interface ChoiceInputProps extends ComponentProps<"input"> {
  choice: Choice;
  /** Set only under `variant="card"`. */
  isCard?: boolean;
}

interface ChoiceGroupProps extends ChoiceLayoutProps {
  api: ChoicesApi;
  /** Draws one choice. */
  row: ComponentType<ChoiceInputProps>;
  /** Classes for the element around the choices, under `controlClassName`. */
  classNames?: { list: string };
  /** Where the label stands. Default: as the `Form` says. */
  labelOrientation?: Orientation;
  /** Takes a press on a choice. Default: it becomes the only chosen one. */
  onPick?: (choice: Choice) => void;
  children?: ReactNode;
}

/** A fieldset with one labelled native input for each choice. */
export function ChoiceGroup({
  api: { field, choices, chosen, choose },
  row: Row,
  onPick = (choice) => choose([choice]),
  orientation,
  labelOrientation,
  classNames,
  variant,
  readOnly,
  children,
  ...props
}: ChoiceGroupProps): ReactElement {
  const [layout, { id, ref, onBlur, disabled, className, ...group }] = splitLayout(
    field.controlProps(props),
  );
  const { "aria-invalid": isInvalid, "aria-required": isRequired } = group;
  const isRadio = props.role === "radiogroup";
  const isCard = variant === "card";
  // A hidden copy, as in another variant, would join this one's native group and take its tick.
  const name = useContext(FieldScope).hidden ? undefined : field.name;
  const groups = groupChoices(choices);
  const first = [...(isRadio ? chosen : []), ...choices].find((choice) => !choice.disabled);

  const renderChoice = (choice: Choice): ReactElement => (
    <Row
      key={choice.key}
      choice={choice}
      name={name}
      {...(isCard && { isCard })}
      type={isRadio ? "radio" : "checkbox"}
      {...(choice === first && { id, ref, "aria-describedby": isInvalid && `${id}-notes` })}
      value={choice.key}
      checked={chosen.includes(choice)}
      disabled={disabled || choice.disabled}
      // On a reload, Firefox would otherwise enable it if it had been enabled before.
      autoComplete={disabled || choice.disabled ? "off" : undefined}
      aria-invalid={isInvalid}
      aria-required={isRadio || chosen.length ? undefined : isRequired}
      aria-readonly={(!isRadio && readOnly) || undefined}
      onChange={() => {
        if (!readOnly) onPick(choice);
      }}
    >
      {/* A browser leaves a disabled input out of a native submit, even a ticked one. */}
      {choice.disabled && chosen.includes(choice) && (
        <input type="hidden" name={name} value={choice.key} disabled={disabled} />
      )}
    </Row>
  );

  return (
    <FieldGroup
      {...layout}
      {...group}
      // A plain group cannot have these states, so checkboxes carry them themselves.
      {...(!isRadio && { "aria-invalid": undefined, "aria-required": undefined })}
      aria-readonly={(isRadio && readOnly) || undefined}
      field={field}
      orientation={labelOrientation}
      onBlur={(event) => {
        if (!event.currentTarget.contains(event.relatedTarget)) onBlur(event);
      }}
    >
      {groups.map(([heading, members]) => (
        <div
          key={heading}
          {...(heading && { role: "group", "aria-label": heading })}
          className={cn(
            "cn-field-gap",
            orientation !== "horizontal" && "flex flex-col",
            orientation === "horizontal" && !isCard && "flex flex-wrap gap-x-6",
            orientation === "horizontal" &&
              isCard &&
              "grid grid-cols-[repeat(auto-fit,minmax(min(9rem,100%),1fr))]",
            classNames?.list,
            className,
          )}
        >
          {heading && (
            <div aria-hidden className="col-span-full w-full text-xs text-muted-foreground">
              {heading}
            </div>
          )}
          {members.map(renderChoice)}
        </div>
      ))}
      {children}
      <PlainNumbers field={field} choices={choices} />
    </FieldGroup>
  );
}

/** One choice of a radio or checkbox group: its control, with the label after it. */
export function ChoiceRow({
  choice,
  control: Control,
  isCard,
  children,
  ...input
}: ChoiceInputProps & { control: ComponentType<ComponentProps<"input">> }): ReactElement {
  const { label, icon, description } = choice;
  const descriptionId = useId();
  const describedBy = [description && descriptionId, input["aria-describedby"]].filter(Boolean);

  return (
    <label
      data-slot="choice"
      className={cn(
        "cn-text cn-inline-gap flex items-start",
        isCard
          ? "cn-panel-radius border p-3 has-checked:border-primary/40 has-checked:bg-primary/2 has-aria-invalid:border-destructive"
          : "w-fit",
      )}
    >
      <span className="peer flex h-lh items-center">
        <Control {...input} aria-describedby={describedBy.join(" ") || undefined} />
      </span>
      <span className={cn("peer-has-disabled:opacity-50", isCard && "font-medium")}>
        <OptionContent icon={icon} description={description} descriptionId={descriptionId}>
          <span>{label}</span>
        </OptionContent>
      </span>
      {children}
    </label>
  );
}
