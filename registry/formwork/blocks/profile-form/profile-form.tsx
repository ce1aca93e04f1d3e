"use client";

import { useEffect, useRef, useState, type ReactElement } from "react";

import { profileSchema, type Profile, type ProfilePatch } from "./profile-schema";
import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { toMergePatch } from "@/registry/formwork/lib/form-utils";
import { readAnswer } from "@/registry/formwork/lib/form/engine/protocol";
import { applyBlanks } from "@/registry/formwork/lib/form/engine/store";
import { copyValue, isEdited, logError } from "@/registry/formwork/lib/form/engine/values";

/** The props of `ProfileForm`. */
export interface ProfileFormProps {
  /** Fetches the stored profile, once. To show another person's, give the form a new `key`. */
  load: (signal: AbortSignal) => Promise<ProfilePatch>;
  /** Saves what changed, as a merge patch. To refuse, return `{ errors: { email: "…" } }`. */
  onSubmit: (patch: ProfilePatch) => unknown;
  /** Classes for the `<form>`. */
  className?: string;
}

const notes = {
  loading: "Loading your profile…",
  failed: "Your profile could not be loaded.",
  editing: "",
  unchanged: "There are no changes to save.",
  saved: "Your changes are saved.",
  editedSince: "Your latest changes are not saved yet.",
};

/** Edits a stored profile. It can be typed in while that loads, and sends only what changed. */
export function ProfileForm({ load, onSubmit, className }: ProfileFormProps): ReactElement {
  const form = useZodForm({ schema: profileSchema });
  const [attempt, setAttempt] = useState({ load });
  // A second press may come before the next render.
  const stored = useRef<ProfilePatch>(undefined);
  const statusLine = useRef<HTMLParagraphElement>(null);
  const [status, setStatus] = useState<keyof typeof notes>("loading");

  useEffect(() => {
    const request = new AbortController();
    async function fill(): Promise<void> {
      const profile = ownFields(await attempt.load(request.signal));
      if (request.signal.aborted) return;
      form.reset(profile, { keepDirtyValues: true });
      stored.current = profile;
      setStatus("editing");
    }
    fill().catch((error: unknown) => {
      if (request.signal.aborted) return;
      logError(error);
      setStatus("failed");
    });
    return () => request.abort();
  }, [attempt, form]);

  useEffect(() => {
    if (status === "saved" || status === "unchanged")
      statusLine.current?.scrollIntoView?.({ block: "nearest" });
  }, [status]);

  async function save(profile: Profile): Promise<unknown> {
    // With nothing to compare with, the patch would overwrite fields that nobody has seen.
    if (!stored.current)
      return { errors: { root: "Your profile must load before you can save it." } };
    const patch = toMergePatch(stored.current, ownFields(profile));
    const isChanged = Object.keys(patch).length > 0;
    setStatus(isChanged ? "editing" : "unchanged");
    if (!isChanged) return true;

    const sent = copyValue(form.getValues());
    const result = await onSubmit(patch);
    if ((await readAnswer(result)).refusal) return result;
    form.resetDefaultValues(profile);
    stored.current = ownFields(profile);
    setStatus(isEdited(form.getValues(), sent) ? "editedSince" : "saved");
    return true;
  }

  function retry(): void {
    setStatus("loading");
    setAttempt({ load });
  }

  return (
    <Form
      form={form}
      onSubmit={save}
      onInput={() => stored.current && setStatus("editing")}
      className={className}
    >
      <TextField form={form} name="name" label="Name" autoComplete="name" />
      <TextField form={form} name="email" label="Email" autoComplete="email" />
      <TextField form={form} name="website" label="Website" autoComplete="url" />
      <TextareaField form={form} name="bio" label="Bio" />
      <CheckboxField form={form} name="newsletter" label="Send me the newsletter" />
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <SubmitButton>Save changes</SubmitButton>
        <p ref={statusLine} role="status" className="cn-text scroll-my-16 text-muted-foreground">
          {notes[status]}
        </p>
        {status === "failed" && (
          <Button variant="outline" onClick={retry}>
            Try again
          </Button>
        )}
      </div>
    </Form>
  );
}

/** A record as the form would submit it. Any other field, such as an id, would look cleared. */
function ownFields(record: ProfilePatch): ProfilePatch {
  const fields = Object.entries(record).filter(([key]) => key in profileSchema.shape);
  return applyBlanks(profileSchema, Object.fromEntries(fields)) as ProfilePatch;
}
