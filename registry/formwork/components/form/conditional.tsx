"use client";

import type { ReactElement, ReactNode } from "react";
import { get, type FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { FieldScope } from "@/registry/formwork/lib/form/core/use-field";
import { useFormStore } from "@/registry/formwork/lib/form/core/use-form-store";
import { useScope } from "@/registry/formwork/lib/form/fields/use-condition";
import type { Binding } from "@/registry/formwork/lib/form/core/field-control";
import { getStore, schemaOf, type FormStore } from "@/registry/formwork/lib/form/core/store";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { isWithin, parentOf } from "@/registry/formwork/lib/form/shared/values";

/** The props of `Conditional`. */
export interface ConditionalProps<Values extends FieldValues> {
  /** The result of `useZodForm`. */
  form: FormLike<Values>;
  /** Says, from the form's values, whether the children show. */
  when: (values: NoInfer<Values>) => unknown;
  /** Whether what was typed returns when the fields show again. Default: true. */
  preserve?: boolean;
  /** Classes for a box around the children. Without any, they join the layout around them. */
  className?: string;
  /** Fields, and anything else. */
  children: ReactNode;
}

/** Shows its children while `when` holds. Hidden fields are validated and submitted as blank. */
export function Conditional<Values extends FieldValues>({
  form,
  when,
  preserve = true,
  className,
  children,
}: ConditionalProps<Values>): ReactElement {
  const store = getStore(form);
  const hidden = useFormStore(store, () => !when(store.form.getValues() as Values));
  const scope = useScope(store, { hidden }, (fields) => preserve || forget(store, fields));

  return (
    // The fields stay mounted, which is how the form knows them. Disabled, they post nothing.
    <fieldset
      data-slot="conditional"
      role="none"
      hidden={hidden}
      disabled={hidden}
      className={cn("min-w-0", className ?? "contents", hidden && "hidden")}
    >
      <FieldScope value={scope}>{children}</FieldScope>
    </fieldset>
  );
}

/** Puts fields back to how they started. */
function forget(store: FormStore, fields: Binding[]): void {
  const groups = fields.filter(({ options }) => options.group);
  for (const { name } of fields) {
    if (groups.some((group) => isWithin(parentOf(name), group.name))) continue;
    // The starting value at a row's index may be another row's by now.
    const given: unknown = /\.\d+(\.|$)/.test(name)
      ? undefined
      : get(store.state.defaultValues, name);
    const schema = schemaOf(store, name);
    const value = schema ? getStartingValue(schema, given) : (given ?? null);
    store.form.setValue(name, value, { shouldDirty: true });
  }
}
