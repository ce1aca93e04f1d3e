"use client";

import type { ReactElement } from "react";

import { AccountTypeForm } from "@/registry/formwork/blocks/account-type-form/account-type-form";

export default function AccountTypeFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  return <AccountTypeForm onSubmit={onSubmit} />;
}
