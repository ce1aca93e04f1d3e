"use client";

import { useRef, useState } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/engine/store";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { useOutsideChange } from "@/registry/formwork/lib/form/fields/use-typed-text";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** What `useInlineEdit` returns. */
interface InlineEdit {
  text: string;
  isEditing: boolean;
  /** Starts an edit, or goes on with it. */
  begin: () => void;
  /** Ends the edit. With an `onCommit`, changed text has to be valid first. */
  keep: () => Promise<void>;
  /** Ends the edit, with the text from before it. */
  undo: () => void;
}

/** An edit of a field's text, which is kept or undone as a whole. */
export function useInlineEdit<Values extends FieldValues>(
  form: FormLike<Values>,
  field: FieldApi,
  onCommit?: (text: string) => void,
): InlineEdit {
  const store = getStore(form);
  const text = `${field.value ?? ""}`;
  // While an edit is under way, this is the text that Escape restores.
  const [before, setBefore] = useState(() =>
    // Someone may already be typing when the page hydrates.
    globalThis.document?.activeElement?.id === field.id ? text : undefined,
  );
  // It goes up with each act, so that a check that was overtaken commits nothing.
  const turn = useRef(0);
  useOutsideChange(form, field.name, (value) => {
    if (before !== undefined) setBefore(`${value ?? ""}`);
  });
  const isChanged = before !== undefined && before !== text;

  function begin(): void {
    turn.current++;
    setBefore((held) => (field.readOnly ? undefined : (held ?? text)));
  }

  async function keep(): Promise<void> {
    const ownTurn = ++turn.current;
    if (!isChanged || !onCommit) return setBefore(undefined);
    const isValid = await store.form.trigger(field.name);
    if (ownTurn !== turn.current) return;
    // Until it is left, Escape can still undo text that was refused.
    if (isValid || document.activeElement?.id !== field.id) setBefore(undefined);
    if (isValid && field.getValue() === text) onCommit(text);
  }

  function undo(): void {
    turn.current++;
    setBefore(undefined);
    if (!isChanged) return;
    field.onChange(before);
    // A plain `useForm` does not check a field again until it has been submitted.
    if (field.errors.length > 0) void store.form.trigger(field.name);
  }

  return { text, isEditing: before !== undefined, begin, keep, undo };
}
