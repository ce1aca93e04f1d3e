"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import {
  ChoiceGroup,
  type ChoiceInputProps,
  type ChoiceLayoutProps,
} from "@/registry/formwork/components/form/parts/choice-group";
import { ClearButton } from "@/registry/formwork/components/form/parts/clear-button";
import {
  tickedKeys,
  useChoices,
  useTicks,
  type ChosenValue,
} from "@/registry/formwork/lib/form/fields/choices";
import type { OptionsFor, OptionValue } from "@/registry/formwork/lib/form/fields/options";
import { useIsList } from "@/registry/formwork/lib/form/fields/schema-rules";
import type { FormLike, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";

type ItemOf<Value> = Value extends readonly (infer Item)[] ? Exclude<Item, null> : Value;

/** The props of `ToggleGroupField`, beside those of a `<fieldset>`. */
export interface ToggleGroupFieldProps<
  Values extends FieldValues,
  Name extends string,
> extends Omit<ChoiceLayoutProps, "variant"> {
  /** The result of `useZodForm` or `useForm`. */
  form: FormLike<Values>;
  /** The dotted path of one option or a list of them. Only paths of a fitting type compile. */
  name: Name & NoInfer<PathsOf<Values, OptionValue | readonly (OptionValue | null)[]>>;
  /** Values, or objects such as `{ value, label, icon }`. Default: the schema's enum or literals. */
  options?: NoInfer<OptionsFor<ItemOf<ValueAt<Values, Name>>>>;
  /** Holds a list of options. Default: true if the schema or the value is an array. */
  multiple?: boolean;
  /** Shows only the icon of an option that has one. Screen readers still get its label. */
  iconsOnly?: boolean;
  /** "horizontal" puts the label beside the options, where there is room. Default: the `Form`'s. */
  orientation?: "vertical" | "horizontal";
  /** Hears of the new value after each press. */
  onChange?: (value: ChosenValue) => void;
}

/** A few short options as a row of joined buttons, of which one or several can be on. */
export function ToggleGroupField<Values extends FieldValues, Name extends string>({
  form,
  name,
  options,
  multiple,
  iconsOnly,
  orientation,
  onChange,
  ...props
}: ToggleGroupFieldProps<Values, Name>): ReactElement {
  const isList = useIsList(form, name, multiple);
  const api = useTicks(
    useChoices(form, name, options, {
      ...props,
      multiple: isList,
      readKeys: tickedKeys,
      onChoose: onChange,
    }),
  );
  const { field, chosen, canClear, choose, toggle } = api;

  return (
    <ChoiceGroup
      {...props}
      role={isList ? undefined : "radiogroup"}
      api={api}
      row={iconsOnly ? IconToggle : Toggle}
      labelOrientation={orientation}
      classNames={{ list: "flex-row flex-wrap gap-x-0 gap-y-1 ps-px" }}
      onPick={isList ? toggle : undefined}
    >
      {!isList && canClear && <ClearButton field={field} onClear={() => choose([])} />}
      {/* If it posted nothing, a server would take an unanswered Yes or No for an unticked box. */}
      {!isList && !chosen.length && (
        <input type="hidden" name={name} value="" disabled={field.disabled} />
      )}
    </ChoiceGroup>
  );
}

function Toggle({
  choice,
  isIconOnly,
  children,
  ...input
}: ChoiceInputProps & { isIconOnly?: boolean }): ReactElement {
  const { label, icon } = choice;
  const hidesLabel = isIconOnly && !!icon;

  return (
    <label
      data-slot="toggle"
      title={hidesLabel ? label : undefined}
      className="cn-button cn-button-size cn-outline-button has-focus-visible:cn-ring relative -ms-px flex items-center justify-center gap-2 border px-3! transition-colors not-first-of-type:rounded-s-none not-last-of-type:rounded-e-none has-checked:z-1 has-checked:border-primary! has-checked:bg-primary! has-checked:text-primary-foreground has-focus-visible:z-2 has-focus-visible:outline-hidden has-enabled:hover:bg-accent has-disabled:opacity-50 has-aria-invalid:border-destructive! forced-colors:has-checked:border-4 [:has(:checked)+&]:has-checked:border-s-primary-foreground!"
    >
      <input {...input} className="absolute inset-0 size-full appearance-none outline-none" />
      {icon && (
        <span aria-hidden className="*:[svg]:size-4">
          {icon}
        </span>
      )}
      <span className={cn(hidesLabel && "sr-only")}>{label}</span>
      {children}
    </label>
  );
}

function IconToggle(props: ChoiceInputProps): ReactElement {
  return <Toggle {...props} isIconOnly />;
}
