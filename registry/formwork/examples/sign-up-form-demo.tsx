"use client";

import type { ReactElement } from "react";

import {
  SignUpForm,
  type SignUpFormProps,
} from "@/registry/formwork/blocks/sign-up-form/sign-up-form";

async function isUsernameFree(username: string, signal: AbortSignal): Promise<boolean> {
  const body = new URLSearchParams({ username });
  const response = await fetch("/api/demo/username", { method: "POST", body, signal });
  if (!response.ok) throw new Error(`The username check answered ${response.status}`);
  return (await response.json()).isFree;
}

export default function SignUpFormDemo({ action, onSubmit }: SignUpFormProps): ReactElement {
  return <SignUpForm action={action} onSubmit={onSubmit} isUsernameFree={isUsernameFree} />;
}
