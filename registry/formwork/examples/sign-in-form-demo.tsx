"use client";

import type { ReactElement } from "react";

import { SignInForm } from "@/registry/formwork/blocks/sign-in-form/sign-in-form";

export default function SignInFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  return <SignInForm onSubmit={onSubmit} />;
}
