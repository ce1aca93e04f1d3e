import { enter, keys, schema } from "./list-page";

import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

enter(function Formwork({ values }) {
  const form = useZodForm({ schema, defaultValues: values, mode: "onChange" });
  return (
    <Form form={form}>
      <FieldArray form={form} name="items">
        {(row) =>
          keys.map((key) => (
            <TextField key={key} form={form} name={`${row.name}.${key}`} label={key} />
          ))
        }
      </FieldArray>
    </Form>
  );
});
