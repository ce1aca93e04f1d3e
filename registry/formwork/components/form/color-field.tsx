"use client";

import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import {
  ColorPicker,
  ColorSwatch,
} from "@/registry/formwork/components/form/controls/color-picker";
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
import { useWords } from "@/registry/formwork/lib/form/engine/use-form";
import { useFormattedField } from "@/registry/formwork/lib/form/fields/formatted-text";
import { colorMessages, readColor } from "@/registry/formwork/lib/form/formats/colors";

/** The props of `ColorField`, beside those of an `<input>`. */
export interface ColorFieldProps<Values extends FieldValues>
  extends FieldProps<Values, string>, AddonProps, Omit<NativeProps<"input">, "type" | "onChange"> {
  /** Colours to offer under the input. Give each a `label`, or a screen reader spells out its code. */
  swatches?: readonly (string | { value: string; label: string })[];
  /** Hears of the colour after each edit. While the text spells none, it gets the text. */
  onChange?: (value: string | null) => void;
}

const messages = { ...colorMessages, pickColor: "Pick a color" };

/** A colour as `#rrggbb`: typed, picked, or chosen from swatches. It can be blank. */
export function ColorField<Values extends FieldValues>({
  form,
  name,
  swatches = [],
  ...props
}: ColorFieldProps<Values>): ReactElement {
  const words = useWords(form, messages);
  const { field, pick, ...api } = useFormattedField(form, name, props, {
    read(text) {
      const value = readColor(text);
      return value ? { value } : { problem: words.colorFormat };
    },
    write: (value) => (/^#[\da-f]{6}$/i.test(`${value}`) ? `${value}`.toLowerCase() : undefined),
  });
  const [layout, input] = splitLayout(api.input);
  const color = readColor(`${field.value}`);
  const shared = {
    disabled: field.disabled || field.readOnly,
    "aria-describedby": `${field.id}-label`,
  };

  return (
    <Field field={field} {...layout}>
      <div className="flex gap-2">
        <ColorPicker {...shared} aria-label={words.pickColor} color={color} onPick={pick} />
        <InputGroup
          control={Input}
          dir="ltr"
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
          {...input}
        />
      </div>
      {swatches.length > 0 && (
        <div className="flex flex-wrap gap-2 noscript:hidden">
          {swatches.map((swatch) => {
            const { value, label } =
              typeof swatch === "string" ? { value: swatch, label: swatch } : swatch;
            const offered = readColor(value) ?? value;
            return (
              <ColorSwatch
                key={value}
                {...shared}
                color={offered}
                aria-label={label}
                aria-pressed={offered === color}
                onClick={() => pick(offered)}
              />
            );
          })}
        </div>
      )}
      <TypedMarker name={name} kind="color" />
    </Field>
  );
}
