"use client";

import { useCallback, useEffect, useInsertionEffect } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";

import { getStore, getValue } from "@/registry/formwork/lib/form/engine/store";
import { useRecord, useStoreSelector } from "@/registry/formwork/lib/form/engine/use-form";
import { copyValue } from "@/registry/formwork/lib/form/engine/values";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import {
  flush,
  getAutosaver,
  holdRecord,
  openSaver,
  resolveConflict,
  takeOptions,
} from "@/registry/formwork/lib/form/tools/autosave";
import type {
  AutosaveOptions,
  AutosaveStatusName,
} from "@/registry/formwork/lib/form/tools/autosave-state";

export type {
  AutosaveOptions,
  AutosaveStatusName,
  SaveContext,
  SaveResult,
} from "@/registry/formwork/lib/form/tools/autosave-state";

/** A value that the user and someone else have both changed. */
export interface Conflict {
  /** Its dotted name. */
  name: string;
  /** What the form holds. */
  mine: unknown;
  /** What is stored. */
  theirs: unknown;
}

/** What `useAutosave` returns. */
export interface Autosave {
  /** "saved", "unsaved", "saving", "invalid", "failed" or "conflict". */
  status: AutosaveStatusName;
  /** The values that wait for the user's choice. The rest of the form goes on being saved. */
  conflicts: Conflict[];
  /** Settles one of those. */
  resolve: (name: string, choice: "mine" | "theirs") => void;
  /** Saves without waiting for a pause, and resolves to the status after that. */
  flush: () => Promise<AutosaveStatusName>;
  /** The form that it saves. */
  form: FormLike<FieldValues>;
}

/** Saves a form's valid values after each pause, and merges in what others have saved meanwhile. */
export function useAutosave<Values extends FieldValues, Data>(
  form: UseFormReturn<Values, unknown, Data>,
  options: AutosaveOptions<NoInfer<Data>>,
): Autosave {
  const store = getStore(form);
  const record = useRecord(store);
  const saver = getAutosaver(record, options as AutosaveOptions);
  // This runs before the effect that restores a draft, and lasts while `<Activity>` hides the page.
  useInsertionEffect(() => holdRecord(saver), [saver]);
  useEffect(() => openSaver(saver), [saver]);
  // The render that brings another record brings its `save` too. The effects that load it run first.
  useEffect(() => queueMicrotask(() => takeOptions(saver, store, options as AutosaveOptions)));

  const { status, conflicts } = useStoreSelector(store, () => ({
    status: saver.status,
    conflicts: record.clashes.map(({ name, theirs }) => ({
      name,
      mine: copyValue(getValue(record.store, name)),
      theirs,
    })),
  }));
  return {
    status,
    conflicts,
    resolve: useCallback((name, choice) => resolveConflict(saver, name, choice), [saver]),
    flush: useCallback(() => flush(saver), [saver]),
    form: store.form,
  };
}
