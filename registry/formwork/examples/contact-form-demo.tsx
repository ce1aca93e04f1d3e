"use client";

import type { ReactElement } from "react";

import {
  ContactForm,
  type ContactFormProps,
} from "@/registry/formwork/blocks/contact-form/contact-form";

export default function ContactFormDemo({ action, onSubmit }: ContactFormProps): ReactElement {
  return <ContactForm action={action} onSubmit={onSubmit} />;
}
