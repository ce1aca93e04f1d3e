import type { ComponentType, ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { CheckboxGroupField } from "@/registry/formwork/components/form/checkbox-group-field";
import { ColorField } from "@/registry/formwork/components/form/color-field";
import { DateField } from "@/registry/formwork/components/form/date-field";
import { DatetimeField } from "@/registry/formwork/components/form/datetime-field";
import { FileField } from "@/registry/formwork/components/form/file-field";
import { KeyValueField } from "@/registry/formwork/components/form/key-value-field";
import { MoneyField } from "@/registry/formwork/components/form/money-field";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { RadioGroupField } from "@/registry/formwork/components/form/radio-group-field";
import { RatingField } from "@/registry/formwork/components/form/rating-field";
import { SwitchField } from "@/registry/formwork/components/form/switch-field";
import { TagsField } from "@/registry/formwork/components/form/tags-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { TimeField } from "@/registry/formwork/components/form/time-field";
import { ToggleGroupField } from "@/registry/formwork/components/form/toggle-group-field";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** What `AutoForm` gives each field, and each override. */
export interface AutoFieldProps {
  form: FormLike<FieldValues>;
  name: string;
  label: ReactNode;
  description?: ReactNode;
  /** False inside an optional group. */
  required?: boolean;
}

/** The field for each kind. Add your own here, and ask for it with `.meta({ field })`. */
export const autoControls = new Map(
  Object.entries({
    checkbox: CheckboxField,
    "checkbox-group": CheckboxGroupField,
    color: ColorField,
    date: DateField,
    datetime: DatetimeField,
    file: FileField,
    "key-value": KeyValueField,
    money: MoneyField,
    "native-select": NativeSelectField,
    number: NumberField,
    password: PasswordField,
    "radio-group": RadioGroupField,
    rating: RatingField,
    switch: SwitchField,
    tags: TagsField,
    text: TextField,
    textarea: TextareaField,
    time: TimeField,
    "toggle-group": ToggleGroupField,
  }),
) as Map<string | undefined, ComponentType<AutoFieldProps>>;
