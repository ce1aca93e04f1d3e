"use client";

import type { CountryCode } from "libphonenumber-js";
import { useRef, useState, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { CountrySelect } from "@/registry/formwork/components/form/controls/country-select";
import { Input } from "@/registry/formwork/components/form/controls/input";
import {
  InputGroup,
  type AddonProps,
} from "@/registry/formwork/components/form/controls/input-group";
import {
  Field,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { TypedMarker } from "@/registry/formwork/components/form/parts/markers";
import { useLocale, useValues, useWords } from "@/registry/formwork/lib/form/engine/use-form";
import { useFormattedField } from "@/registry/formwork/lib/form/fields/formatted-text";
import { useOutsideChange } from "@/registry/formwork/lib/form/fields/pending-text";
import {
  findCountry,
  getLocaleCountry,
  moveToCountry,
  readPhone,
  writePhone,
} from "@/registry/formwork/lib/form/fields/phone-numbers";
import { phoneMessages } from "@/registry/formwork/lib/form/formats/phones";

/** The props of `PhoneField`, beside those of an `<input>`. */
export interface PhoneFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string>, AddonProps, Omit<NativeProps<"input">, "type" | "onChange"> {
  /** The country that a number without "+" is in, until another is chosen. Default: the locale's. */
  defaultCountry?: CountryCode;
  /** Hears of the number after each edit. While the text spells none, it gets the text. */
  onChange?: (value: string | null) => void;
}

const messages = { ...phoneMessages, phoneCountry: "Country" };

/** A phone number, typed as people write it and stored in E.164 form: "+442079460018". */
export function PhoneField<Values extends FieldValues>({
  form,
  name,
  defaultCountry,
  ...props
}: PhoneFieldProps<Values>): ReactElement {
  const words = useWords(form, messages);
  const locale = useLocale(form);
  const held = useValues(form, (read) => read(name));
  const [chosen, setChosen] = useState(() => findCountry(held));
  const country = chosen ?? defaultCountry ?? getLocaleCountry(locale);
  const follow = (value: unknown): void => setChosen((last) => findCountry(value) ?? last);

  const { field, pick, ...api } = useFormattedField(form, name, props, {
    read: (text) => readPhone(text, country, words),
    write: writePhone,
  });
  const [layout, input] = splitLayout(api.input);
  useOutsideChange(form, name, (value, cause) =>
    cause === "reset" ? setChosen(findCountry(value)) : follow(value),
  );

  // Tidying may drop digits, such as the "011" that dials abroad from the US and is Delhi in India.
  const typed = useRef<{ text: string; value: unknown }>(undefined);
  function moveTo(next: CountryCode): void {
    const value = field.getValue();
    const text = typed.current && typed.current.value === value ? typed.current.text : `${value}`;
    setChosen(next);
    if (!value) return;
    pick(moveToCountry(text, next));
    typed.current = { text, value: field.getValue() };
  }

  return (
    <Field field={field} {...layout}>
      <div className="flex gap-2">
        <CountrySelect
          locale={locale}
          value={country}
          disabled={field.disabled}
          readOnly={field.readOnly}
          aria-label={words.phoneCountry}
          aria-describedby={`${field.id}-label`}
          onChange={(event) => {
            if (!field.readOnly) moveTo(event.target.value as CountryCode);
          }}
        />
        <InputGroup
          control={Input}
          dir="ltr"
          autoComplete="tel"
          {...input}
          type="tel"
          // National digits mean what the country says, so it follows only text that starts with "+".
          onChange={(event) => {
            input.onChange?.(event);
            typed.current = { text: event.currentTarget.value, value: field.getValue() };
            follow(event.currentTarget.value);
          }}
          onBlur={(event) => {
            input.onBlur?.(event);
            follow(event.currentTarget.value);
          }}
        />
      </div>
      <TypedMarker name={name} kind="phone" />
    </Field>
  );
}
