"use client";

import type { ReactElement } from "react";
import { useFormState } from "react-hook-form";

import { contactSchema, type Contact } from "./contact-schema";
import { FileField } from "@/registry/formwork/components/form/file-field";
import {
  Form,
  SubmitButton,
  useActionAnswer,
  type Action,
} from "@/registry/formwork/components/form/form";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { useZodForm, type ZodForm } from "@/registry/formwork/hooks/use-zod-form";

/** The props of `ContactForm`. */
export interface ContactFormProps {
  /** Sends the message: a server action from `formAction(contactSchema, …)`. */
  action: Action;
  /** Hears of a message that `action` has accepted. It runs only with JavaScript. */
  onSubmit?: (data: Contact) => void;
  /** Classes for the `<form>`. */
  className?: string;
}

const topics = [
  { value: "question", label: "A question" },
  { value: "problem", label: "Something is not working" },
  { value: "billing", label: "Billing" },
] as const;

/** A message with an attachment. It works with JavaScript off. */
export function ContactForm({ action, onSubmit, className }: ContactFormProps): ReactElement {
  const form = useZodForm({ schema: contactSchema });

  function finish(data: Contact): void {
    form.reset();
    onSubmit?.(data);
  }

  return (
    <Form form={form} action={action} onSubmit={finish} className={className}>
      <Thanks form={form} />
      <TextField form={form} name="name" label="Name" autoComplete="name" />
      <TextField form={form} name="email" label="Email" autoComplete="email" />
      <NativeSelectField form={form} name="topic" label="Topic" options={topics} />
      <TextareaField form={form} name="message" label="Message" />
      <FileField
        form={form}
        name="attachment"
        label="Attachment"
        description="A PNG, JPEG or PDF file of up to 900 kB."
      />
      <SubmitButton>Send message</SubmitButton>
    </Form>
  );
}

/** It comes first, because a post without JavaScript opens the page again at its top. */
function Thanks({ form }: { form: ZodForm<typeof contactSchema> }): ReactElement {
  const answer = useActionAnswer();
  const { isDirty, errors } = useFormState({ control: form.control });
  const isSent = answer && !answer.errors && !isDirty && !Object.keys(errors).length;

  return (
    <p role="status" className="cn-panel-radius cn-text border px-4 py-3 empty:sr-only">
      {isSent && "Thank you. Your message has been sent."}
    </p>
  );
}
