import { enter, newRow, schema } from "./order-page";

import { useEffect } from "react";

import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { ErrorSummary } from "@/registry/formwork/components/form/error-summary";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

enter(function Formwork({ values, save, onReady }) {
  const form = useZodForm({ schema, values });
  useEffect(() => onReady((items) => form.setValue("items", items)), [form, onReady]);

  return (
    <Form form={form} onSubmit={(order) => ({ errors: save(order) })}>
      <ErrorSummary />
      <NumberField form={form} name="rate" label="Rate" />
      <FieldArray form={form} name="items" newRow={newRow}>
        {({ name }) => (
          <>
            <TextField form={form} name={`${name}.item`} label="Item" />
            <TextField form={form} name={`${name}.note`} label="Note" />
            <NumberField form={form} name={`${name}.count`} label="Count" />
            <NumberField form={form} name={`${name}.price`} label="Price" />
            <ComputedField
              form={form}
              name={`${name}.total`}
              label="Total"
              deps={["rate", `${name}.count`, `${name}.price`]}
              compute={(get) => get("rate")! * get(`${name}.count`)! * get(`${name}.price`)!}
            />
          </>
        )}
      </FieldArray>
    </Form>
  );
});
