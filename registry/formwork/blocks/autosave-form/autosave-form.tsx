"use client";

import type { ReactElement } from "react";

import { noteSchema, type Note } from "./autosave-schema";
import { AutosaveStatus } from "@/registry/formwork/components/form/autosave-status";
import { Form } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { ToggleGroupField } from "@/registry/formwork/components/form/toggle-group-field";
import { useAutosave, type AutosaveOptions } from "@/registry/formwork/hooks/use-autosave";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

/** The props of `AutosaveForm`. */
export interface AutosaveFormProps extends AutosaveOptions<Note> {
  /** The stored note. A newer version is merged in. To show another note, give the form a new `key`. */
  note: Note;
  /** Where edits that are not saved yet are kept in the browser. Put the user's and the note's id in it. */
  draftKey: string;
  /** Classes for the `<form>`. */
  className?: string;
}

/** Edits a note with no Save button. It keeps edits while offline, and copes with a second editor. */
export function AutosaveForm({
  note,
  draftKey,
  className,
  ...options
}: AutosaveFormProps): ReactElement {
  const form = useZodForm({
    schema: noteSchema,
    values: note,
    resetOptions: { keepDirtyValues: true },
  });
  const autosave = useAutosave(form, options);
  useFormDraft(form, { key: draftKey });
  useLeaveGuard(form);

  return (
    <Form form={form} className={className}>
      <TextField form={form} name="title" label="Title" autoComplete="off" />
      <ToggleGroupField form={form} name="stage" label="Stage" />
      <TextareaField form={form} name="text" label="Text" />
      <AutosaveStatus autosave={autosave} />
    </Form>
  );
}
