"use client";

import { useState, type ReactElement } from "react";
import * as z from "zod";

import { languages } from "./languages";
import { CalendarField } from "@/registry/formwork/components/form/calendar-field";
import { NativeSelect } from "@/registry/formwork/components/form/controls/native-select";
import { FileField } from "@/registry/formwork/components/form/file-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { MoneyField } from "@/registry/formwork/components/form/money-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  name: z.string().min(5),
  amount: z.int().min(150_000),
  due: z.iso.date(),
  receipts: z.array(z.file()).min(2),
});

export default function TranslatingDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const [locale, setLocale] = useState("de");
  const { messages, dir } = languages.find((language) => language.locale === locale)!;
  const form = useZodForm({ schema, messages, locale, defaultValues: { amount: 123_450 } });

  return (
    <div className="grid gap-5">
      <label className="grid gap-2 border-b pb-5 text-sm font-medium">
        Language
        <NativeSelect value={locale} onChange={(event) => setLocale(event.target.value)}>
          {languages.map(({ locale, name }) => (
            <option key={locale} value={locale} lang={locale}>
              {name}
            </option>
          ))}
        </NativeSelect>
      </label>
      <Form form={form} onSubmit={onSubmit} lang={locale} dir={dir}>
        <TextField form={form} name="name" label="Name" />
        <MoneyField form={form} name="amount" label="Amount" currency="EUR" />
        <CalendarField form={form} name="due" label="Due" />
        <FileField form={form} name="receipts" label="Receipts" />
        <SubmitButton>{messages.submitForm}</SubmitButton>
      </Form>
    </div>
  );
}
