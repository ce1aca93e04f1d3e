"use client";

import { useCallback, useEffect, useRef, useState } from "react";
import type { FieldValues } from "react-hook-form";

import {
  keepDraft,
  type DraftKeeper,
  type DraftOptions,
} from "@/registry/formwork/lib/form/tools/draft-keeper";
import { getStore } from "@/registry/formwork/lib/form/core/store";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";
import { isSameValue } from "@/registry/formwork/lib/form/shared/values";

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
  const keeper = useRef<DraftKeeper>(undefined);
  const latest = useRef(options);

  useEffect(() => {
    if (!isSameValue(extra, latest.current.extra) && key === latest.current.key)
      keeper.current?.setExtra(extra);
    latest.current = options;
  });

  useEffect(() => {
    keeper.current = keepDraft(store, () => latest.current, setRestored);
    return keeper.current.stop;
  }, [store, key]);

  const clear = useCallback(() => {
    keeper.current?.remove();
    store.form.reset(undefined, { keepFieldsRef: true });
  }, [store]);

  return { restored, clear };
}
