"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import type { Messages } from "@/registry/formwork/lib/form/messages";

const schema = z.object({ name: z.string().min(2), betrag: z.number().min(0.5) });

const messages: Messages = {
  required: "Bitte ausfüllen",
  number: "Bitte eine Zahl eingeben",
  min: (min) => `Bitte mindestens ${min} eingeben`,
  minLength: (min) => `Bitte mindestens ${min} Zeichen eingeben`,
  numberSeparator: (mark: string) => `Bitte „${mark}“ vor Nachkommastellen setzen`,
  numberDigits: "Bitte weniger Ziffern eingeben",
  problems: (count) => (count === 1 ? "Ein Fehler" : `${count} Fehler`),
};

export default function TranslatingDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({ schema, messages, locale: "de-DE" });

  return (
    <Form form={form} onSubmit={onSubmit} lang="de">
      <TextField form={form} name="name" label="Name" />
      <NumberField
        form={form}
        name="betrag"
        label="Betrag"
        description="Zum Beispiel 1.234,50"
        format={{ style: "currency", currency: "EUR" }}
      />
      <SubmitButton>Speichern</SubmitButton>
    </Form>
  );
}
