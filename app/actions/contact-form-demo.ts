"use server";

import { contactSchema } from "@/registry/formwork/blocks/contact-form/contact-schema";
import { formAction } from "@/registry/formwork/lib/form/form-action";

/** Checks a message, and neither sends nor keeps it. */
export const action = formAction(contactSchema, ({ attachment }) => {
  if (attachment?.size === 0) return { errors: { attachment: "That file is empty" } };
});
