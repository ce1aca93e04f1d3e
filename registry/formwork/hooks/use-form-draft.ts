"use client";

import { useCallback, useEffect, useRef, useState } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";
import { isSameValue } from "@/registry/formwork/lib/form/shared/values";
import {
  keepDraft,
  removeDraft,
  scheduleSave,
  type DraftKeeper,
  type DraftOptions,
} from "@/registry/formwork/lib/form/tools/draft-keeper";

export type { DraftOptions } from "@/registry/formwork/lib/form/tools/draft-keeper";

/** What `useFormDraft` returns. */
export interface FormDraft {
  /** The form holds values from an earlier visit. */
  restored: boolean;
  /** Discards the draft: removes it from storage and resets the form. */
  clear: () => void;
}

/** Keeps what was entered in the browser's storage, and brings it back on the next visit. */
export function useFormDraft<Values extends FieldValues, Extra = undefined>(
  form: FormLike<Values>,
  options: DraftOptions<Extra, NoInfer<PathsOf<Values>> | `${string}.*${string}`>,
): FormDraft {
  const store = getStore(form);
  const { key, extra } = options;
  const [restored, setRestored] = useState(false);
  // It outlasts the effects, so that a page that is hidden and shown again is not restored twice.
  const keeper = useRef<DraftKeeper>(undefined);

  useEffect(() => {
    const last = keeper.current;
    if (last?.store !== store || last.options.key !== key) {
      keeper.current = { store, options, extra, setRestored };
      return;
    }
    if (!isSameValue(extra, last.options.extra)) {
      last.extra = extra;
      scheduleSave(last);
    }
    last.options = options;
  }, [store, key, extra, options]);
  useEffect(() => keepDraft(keeper.current!), [store, key]);

  const clear = useCallback(() => {
    if (keeper.current) removeDraft(keeper.current);
    store.form.reset(undefined, { keepFieldsRef: true, keepDirtyValues: false });
  }, [store]);

  return { restored, clear };
}
