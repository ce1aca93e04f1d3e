"use client";

import type { ReactElement, ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import {
  useField,
  type FieldProps,
  type NativeProps,
} from "@/registry/formwork/components/form/field";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import { splitLayout } from "@/registry/formwork/components/form/field-layout";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { childOf, keysOf, valuesOf } from "@/registry/formwork/lib/form/engine/schema";
import { useValues } from "@/registry/formwork/lib/form/engine/use-form";
import type { Option } from "@/registry/formwork/lib/form/fields/options";
import { isPartRequired } from "@/registry/formwork/lib/form/fields/schema-rules";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

const messages = {
  addressLine1: "Street address",
  addressLine2: "Apartment, suite or floor",
  addressCity: "City",
  addressRegion: "State or region",
  addressPostalCode: "Postal code",
  addressCountry: "Country",
};

/** Each part of an address: the keys that it may have, its label and its autofill token. */
const parts = [
  { keys: ["line1", "street"], word: "addressLine1", token: "address-line1" },
  { keys: ["line2"], word: "addressLine2", token: "address-line2" },
  { keys: ["city"], word: "addressCity", token: "address-level2" },
  { keys: ["region", "state"], word: "addressRegion", token: "address-level1" },
  { keys: ["postalCode", "postcode", "zip"], word: "addressPostalCode", token: "postal-code" },
  { keys: ["country"], word: "addressCountry", token: "country-name" },
] as const;

/** The value of an `AddressField`: any of these keys. */
export type Address = { [Key in (typeof parts)[number]["keys"][number]]?: string | null };

/** The props of `AddressField`. `id`, `ref` and `autoFocus` go to its first control, and handlers to each. */
export interface AddressFieldProps<Values extends FieldValues>
  extends
    FieldProps<Values, Address>,
    Pick<NativeProps<"input">, "id" | "ref" | "autoFocus">,
    Pick<NativeProps<"div">, "onChange" | "onBlur" | "onFocus"> {
  /** Tells autofill which address this is. */
  section?: "shipping" | "billing";
  /** Makes the country a list. Its values should be codes such as "NZ". Default: the schema's enum. */
  countries?: readonly Option<string>[];
  /** More fields, to show after the address's own. */
  children?: ReactNode;
}

/** A postal address that browsers can autofill. It shows the parts that the schema has. */
export function AddressField<Values extends FieldValues>({
  form,
  name,
  section,
  countries,
  children,
  id,
  autoFocus,
  ...props
}: AddressFieldProps<Values>): ReactElement {
  const group = useField(form, name, { ...props, group: true, watch: false });
  const [layout, { className, ...control }] = splitLayout(group.controlProps(props));
  const schema = group.schema?.core;
  // A plain `useForm` has no schema, so its values say which parts there are.
  const heldKeys = useValues(form, (read) => Object.keys(read(name) ?? {}));
  const known = schema ? keysOf(schema) : heldKeys;
  const found = parts.flatMap((part) =>
    part.keys.filter((key) => known.includes(key)).map((key) => ({ ...part, key })),
  );
  const shown = found.length ? found : parts.map((part) => ({ ...part, key: part.keys[0] }));
  const words = group.words(messages);

  return (
    <FieldGroup
      {...layout}
      field={{ ...group, requiredMark: "none" }}
      className={cn("[&>legend>*]:mb-3 [&>legend>*>:first-child]:text-base", layout.className)}
    >
      <div className="@container">
        <div className="cn-group-gap grid grid-cols-1 @sm:grid-cols-2">
          {shown.map(({ key, word, token }, index) => {
            const part = schema && childOf(schema, key);
            const options = key === "country" ? countries : undefined;
            const isList = !!(options ?? (part && valuesOf(part).length));
            const Control = (isList ? NativeSelectField : TextField) as typeof TextField;
            return (
              <Control
                key={key}
                {...control}
                onBlur={props.onBlur}
                {...(index === 0
                  ? { id, autoFocus }
                  : { id: undefined, ref: undefined, "aria-describedby": undefined })}
                {...(isList && { options })}
                form={form as FormLike<FieldValues>}
                name={`${name}.${key}`}
                label={words[word]}
                required={isPartRequired(group, key, props.required && key !== "line2")}
                orientation="vertical"
                controlClassName={className}
                autoComplete={`${section ?? ""} ${isList && key === "country" ? "country" : token}`.trim()}
                className={cn(token.includes("line") && "col-span-full")}
              />
            );
          })}
          {children}
        </div>
      </div>
    </FieldGroup>
  );
}
