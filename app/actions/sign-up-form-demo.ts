"use server";

import { TAKEN_EMAIL, TAKEN_USERNAMES } from "@/app/api/demo/samples";
import { withUsernameCheck } from "@/registry/formwork/blocks/sign-up-form/sign-up-schema";
import { formAction } from "@/registry/formwork/lib/form/form-action";

const schema = withUsernameCheck(async (username) => !TAKEN_USERNAMES.includes(username));

/** Checks a sign-up, and makes no account. */
export const action = formAction(schema, ({ email }) => {
  if (email === TAKEN_EMAIL) return { errors: { email: "That address has an account" } };
});
