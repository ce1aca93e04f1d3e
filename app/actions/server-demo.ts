"use server";

import { printValue } from "@/app/_lib/print-value";
import { eventSchema } from "@/registry/formwork/examples/server-demo-schema";
import { formAction } from "@/registry/formwork/lib/form/form-action";

/** Answers with what it was given, for the visitor to compare with what the form computed. */
export const action = formAction(eventSchema, (data) => {
  if (data.day.getUTCDay() === 0) return { errors: { day: "The venue is closed on Sundays" } };
  return { received: printValue(data) };
});
