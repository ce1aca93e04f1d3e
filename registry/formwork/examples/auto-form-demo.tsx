"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { AutoForm } from "@/registry/formwork/components/form/auto-form";

const schema = z.object({
  eventName: z.string().min(1),
  date: z.iso.date(),
  extras: z.array(z.enum(["Catering", "Recording", "Captions"])),
  venue: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("online"), link: z.url() }).meta({ title: "Online" }),
    z.object({ kind: z.literal("room"), seats: z.int().min(1) }).meta({ title: "In a room" }),
  ]),
  speakers: z
    .array(
      z.object({ name: z.string().min(1), email: z.email().optional() }).meta({ title: "Speaker" }),
    )
    .max(3),
  notes: z
    .string()
    .max(200)
    .optional()
    .meta({ field: "textarea", description: "Only organisers see these." }),
});

export default function AutoFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  return <AutoForm schema={schema} onSubmit={onSubmit} />;
}
