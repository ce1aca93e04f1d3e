"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { Icon } from "@/registry/formwork/components/form/controls/icon";
import type { FieldProps } from "@/registry/formwork/components/form/field";
import {
  ChoiceGroup,
  type ChoiceInputProps,
  type ChoiceLayoutProps,
} from "@/registry/formwork/components/form/parts/choice-group";
import { ClearButton } from "@/registry/formwork/components/form/parts/clear-button";
import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import { useWords } from "@/registry/formwork/lib/form/engine/use-form";
import { tickedKeys, useChoices } from "@/registry/formwork/lib/form/fields/choices";
import { useSchemaAt } from "@/registry/formwork/lib/form/fields/use-schema";
import { limitsOf } from "@/registry/formwork/lib/form/formats/limits";

/** The props of `RatingField`, beside those of a `<fieldset>`. */
export interface RatingFieldProps<Values extends FieldValues>
  extends FieldProps<Values, number>, Omit<ChoiceLayoutProps, "variant" | "orientation"> {
  /** How many stars there are. Default: the schema's maximum, or 5. */
  max?: number;
  /** Hears of each rating, or of `null` when it is cleared. */
  onChange?: (value: number | null) => void;
}

const messages = {
  ratingValue: (value: number, max: number): string =>
    `${value} of ${max} ${max === 1 ? "star" : "stars"}`,
};

/** A whole number of stars, on native radio buttons. If it is not required, it can be cleared. */
export function RatingField<Values extends FieldValues>({
  form,
  name,
  max,
  orientation,
  onChange,
  ...props
}: RatingFieldProps<Values>): ReactElement {
  const words = useWords(form, messages);
  const schema = useSchemaAt(form, name);
  const count = max ?? limitsOf(schema && inspect(schema)).max ?? 5;
  const stars = Array.from({ length: count }, (_, index) => ({
    value: index + 1,
    label: words.ratingValue(index + 1, count),
  }));
  const api = useChoices(form, name, stars, { ...props, readKeys: tickedKeys, onChoose: onChange });
  const { field, offered, chosen, canClear, choose } = api;
  // A loaded value such as 0 or 3.5 has no star of its own, and is kept until one is chosen.
  const stray = chosen.find((choice) => !offered.includes(choice));

  return (
    <ChoiceGroup
      {...props}
      role="radiogroup"
      api={{ ...api, choices: offered, chosen: stray ? [] : chosen }}
      row={Star}
      labelOrientation={orientation}
      classNames={{ list: "-ms-1 w-fit flex-row flex-wrap gap-0" }}
    >
      {stray && (
        <p className="cn-text text-muted-foreground">
          {words.ratingValue(Number(stray.value), count)}
          <input type="hidden" name={`$value:${name}`} value={stray.key} />
        </p>
      )}
      {canClear && <ClearButton field={field} onClear={() => choose([])} />}
    </ChoiceGroup>
  );
}

/** It is filled while it, or a star after it, is checked. That is CSS, so it works without JavaScript. */
function Star({ choice, children, ...input }: ChoiceInputProps): ReactElement {
  return (
    <label
      data-slot="rating-star"
      className="cn-button has-focus-visible:cn-ring relative p-1 text-muted-foreground has-checked:text-primary has-checked:*:fill-current has-focus-visible:outline-hidden has-disabled:opacity-50 has-aria-invalid:text-destructive has-[~label>:checked]:text-primary has-[~label>:checked]:*:fill-current has-enabled:hover:*:[svg]:scale-110"
    >
      <input {...input} className="absolute inset-1 size-6 appearance-none outline-none" />
      <Icon
        d="m12 3 2.8 5.8 6.2.9-4.5 4.4 1.1 6.3-5.6-3-5.6 3 1.1-6.3L3 9.7l6.2-.9z"
        className="size-6 stroke-[1.5] transition-transform"
      />
      <span className="sr-only">{choice.label}</span>
      {children}
    </label>
  );
}
