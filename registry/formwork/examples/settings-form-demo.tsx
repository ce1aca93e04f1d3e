"use client";

import type { ReactElement } from "react";

import { SettingsForm } from "@/registry/formwork/blocks/settings-form/settings-form";
import type { Settings } from "@/registry/formwork/blocks/settings-form/settings-schema";

const settings: Settings = {
  name: "Northwind",
  slug: "northwind",
  keepDays: 30,
  visibility: "team",
  mentionEmails: true,
  weeklySummary: false,
};

export default function SettingsFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  return <SettingsForm settings={settings} onSubmit={onSubmit} />;
}
