"use client";

import type { ReactElement } from "react";

import { ProfileForm } from "@/registry/formwork/blocks/profile-form/profile-form";
import type { ProfilePatch } from "@/registry/formwork/blocks/profile-form/profile-schema";

async function load(signal: AbortSignal): Promise<ProfilePatch> {
  const response = await fetch("/api/demo/profile", { signal });
  if (!response.ok) throw new Error(`Loading answered ${response.status}`);
  return response.json();
}

export default function ProfileFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  async function save(patch: ProfilePatch): Promise<unknown> {
    const response = await fetch("/api/demo/profile", {
      method: "PATCH",
      headers: { "Content-Type": "application/merge-patch+json" },
      body: JSON.stringify(patch),
    });
    if (response.status === 422) return response.json();
    if (!response.ok) throw new Error(`Saving answered ${response.status}`);
    onSubmit(patch);
  }

  return <ProfileForm load={load} onSubmit={save} />;
}
