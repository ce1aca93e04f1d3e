"use server";

import { redirect } from "next/navigation";

import { TAKEN_EMAIL } from "@/app/api/demo/samples";
import { inviteSchema } from "@/registry/formwork/examples/form-action-demo-schema";
import { formAction } from "@/registry/formwork/lib/form/form-action";

/** Refuses, throws, redirects or answers, as the visitor asks. It invites nobody. */
export const action = formAction(inviteSchema, (data) => {
  if (data.email === TAKEN_EMAIL) return { errors: { email: "That person is already a member" } };
  if (data.email === "crash@example.com") throw new Error("The demo's database is down on purpose");
  if (data.redirect) redirect("/docs/server");
  return { note: `The server got these teams: ${JSON.stringify(data.teams)}` };
});
