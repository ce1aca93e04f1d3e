"use client";

import { useState, type ReactElement } from "react";

import { contactSchema, type Contact } from "./contact-schema";
import { FileField } from "@/registry/formwork/components/form/file-field";
import {
  Form,
  SubmitButton,
  type Action,
  type Finish,
} from "@/registry/formwork/components/form/form";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { Done } from "@/registry/formwork/components/form/parts/done";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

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
  const [isReopened, setReopened] = useState(false);

  function thank({ hasLateEdits, reopen }: Finish): ReactElement {
    function writeAgain(): void {
      if (!hasLateEdits) form.reset();
      setReopened(true);
      reopen();
    }
    return (
      <Done
        title="Your message has been sent"
        hasLateEdits={hasLateEdits}
        reopen={writeAgain}
        reopenLabel={hasLateEdits ? "Go back to your changes" : "Write another message"}
      >
        Thank you for writing to us.
      </Done>
    );
  }

  return (
    <Form
      form={form}
      action={action}
      onSubmit={(data) => void onSubmit?.(data)}
      done={thank}
      className={className}
    >
      <TextField form={form} name="name" label="Name" autoComplete="name" autoFocus={isReopened} />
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
