import { enter } from "./page";

import { FormProvider, getFormProps, useField, useForm } from "@conform-to/react";
import { parseWithZod } from "@conform-to/zod/v4";
import type { ReactElement } from "react";

import { Frame, Row } from "@/bench/markup";

function ConformRow({ name }: { name: string }): ReactElement {
  const [field] = useField<string>(name);
  return (
    <Row name={name} label={name} defaultValue={field.initialValue} error={field.errors?.[0]} />
  );
}

enter(function Conform({ names, schema, values }) {
  const [form] = useForm({
    defaultValue: values,
    shouldValidate: "onInput",
    onValidate: ({ formData }) => parseWithZod(formData, { schema }),
  });
  return (
    <FormProvider context={form.context}>
      <Frame {...getFormProps(form, { ariaAttributes: false })}>
        {names.map((name) => (
          <ConformRow key={name} name={name} />
        ))}
      </Frame>
    </FormProvider>
  );
});
