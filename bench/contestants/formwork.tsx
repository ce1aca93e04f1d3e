import { enter } from "./page";

import { SaveButton } from "@/bench/contestants/save-button";
import { Form } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

enter(function Formwork({ names, schema, values, hasSaveButton }) {
  const form = useZodForm({ schema, defaultValues: values, mode: "onChange" });
  return (
    <Form form={form}>
      {names.map((name) => (
        <TextField key={name} form={form} name={name} label={name} />
      ))}
      {hasSaveButton && <SaveButton control={form.control} />}
    </Form>
  );
});
