"use client";

import { useEffect, useRef, useState, type ReactElement } from "react";
import { useFormState } from "react-hook-form";

import { settingsSchema, type Settings } from "./settings-schema";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { RadioGroupField } from "@/registry/formwork/components/form/radio-group-field";
import { SwitchField } from "@/registry/formwork/components/form/switch-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { readAnswer } from "@/registry/formwork/lib/form/engine/protocol";
import { isSameValue } from "@/registry/formwork/lib/form/engine/values";

/** The props of `SettingsForm`. */
export interface SettingsFormProps {
  /** The stored settings. When they change, the fields that have not been edited follow. */
  settings?: Settings;
  /** Saves them. To refuse, return `{ errors: { slug: "That address is taken" } }`. */
  onSubmit: (settings: Settings) => unknown;
  /** Classes for the `<form>`. */
  className?: string;
}

const visibilities = [
  { value: "private", label: "Private", description: "Only people you invite." },
  { value: "team", label: "Team", description: "Everyone in your organization." },
  { value: "public", label: "Public", description: "Anyone who has the link." },
] as const;

/** A settings page: labels beside their controls, units in the inputs, and cards for the choices. */
export function SettingsForm({ settings, onSubmit, className }: SettingsFormProps): ReactElement {
  const form = useZodForm({
    schema: settingsSchema,
    values: settings,
    resetOptions: { keepDirtyValues: true },
    requiredMark: "none",
  });
  const { isDirty } = useFormState({ control: form.control });
  const [isSaved, setSaved] = useState(false);
  const lastSave = useRef<{ data: Settings; before?: Settings }>(undefined);
  const statusLine = useRef<HTMLParagraphElement>(null);

  useEffect(() => {
    // Whoever has gone on typing is left where they are.
    if (isSaved && !form.formState.isDirty)
      statusLine.current?.scrollIntoView?.({ block: "nearest" });
  }, [form, isSaved]);

  /** True for what was last saved, unless other settings have arrived since. */
  function isStored(data: Settings): boolean {
    const last = lastSave.current;
    if (!last || !isSameValue(data, last.data)) return false;
    return isSameValue(settings, last.before) || isSameValue(settings, data);
  }

  async function save(data: Settings): Promise<unknown> {
    if (!isStored(data)) {
      setSaved(false);
      lastSave.current = undefined;
      const result = await onSubmit(data);
      if ((await readAnswer(result)).refusal) return result;
      lastSave.current = { data, before: settings };
    }
    // Under `keepDirtyValues`, this keeps what was typed meanwhile.
    form.reset(data);
    setSaved(true);
    return true;
  }

  return (
    <Form form={form} onSubmit={save} orientation="horizontal" className={className}>
      <TextField form={form} name="name" label="Workspace name" />
      <TextField
        form={form}
        name="slug"
        label="Address"
        startAddon="example.com/"
        description="Links to the old address will stop working."
        autoCapitalize="none"
        spellCheck={false}
      />
      <NumberField
        form={form}
        name="keepDays"
        label="Keep deleted items for"
        endAddon="days"
        controlClassName="w-28"
      />
      <RadioGroupField
        form={form}
        name="visibility"
        label="Who can see it"
        variant="card"
        options={visibilities}
      />
      <SwitchField
        form={form}
        name="mentionEmails"
        label="Email me when I am mentioned"
        description="At most one message an hour."
        variant="card"
      />
      <SwitchField
        form={form}
        name="weeklySummary"
        label="Send a weekly summary"
        description="What changed in the workspace, every Monday."
        variant="card"
      />
      <div className="flex flex-wrap items-center justify-end gap-2">
        <p
          ref={statusLine}
          role="status"
          className="cn-text me-auto scroll-my-16 text-muted-foreground"
        >
          {isSaved &&
            (isDirty ? "Your latest changes are not saved yet." : "Your settings are saved.")}
        </p>
        <Button type="reset" variant="outline">
          Discard changes
        </Button>
        <SubmitButton>Save</SubmitButton>
      </div>
    </Form>
  );
}
