"use client";

import { useCallback, useEffect, useLayoutEffect, useState } from "react";
import type { FieldValues } from "react-hook-form";

import {
  getDefaults,
  getStore,
  isGainingKey,
  restartForm,
  wrapFormMethods,
} from "@/registry/formwork/lib/form/engine/store";
import {
  useClosing,
  useRecord,
  useStoreSelector,
} from "@/registry/formwork/lib/form/engine/use-form";
import { getKey } from "@/registry/formwork/lib/form/engine/values";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";
import {
  getKeeper,
  moveDraft,
  openDraft,
  removeDraft,
  takeOptions,
  type DraftKeeper,
  type DraftOptions,
  type DraftOwner,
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
  wrapFormMethods(store, form);
  const { key } = options;
  const record = useRecord(store);
  const [owner] = useState<DraftOwner>(() => ({ keepers: new WeakMap(), secretNames: new Set() }));
  const keeper = getKeeper(owner, record, options);

  // This comes before the effect that loads `values`, which may be the next key's already.
  useLayoutEffect(() => {
    if (store.record !== record) return;
    if (key === keeper.options.key) takeOptions(keeper, options);
    else if (isSameDraft(keeper, key)) moveDraft(keeper, options);
    else restartForm(store);
  });
  useEffect(
    () => (key !== undefined && store.record === keeper.record ? openDraft(keeper) : undefined),
    [store, keeper, key],
  );
  useClosing(store);

  const clear = useCallback(() => {
    removeDraft(keeper);
    store.form.reset(undefined, { keepFieldsRef: true, keepDirtyValues: false });
  }, [store, keeper]);

  return { restored: useStoreSelector(store, () => !!keeper.isRestored), clear };
}

/** Another key is another person's or record's, unless there was none, or it has gained a new record's id. */
function isSameDraft({ record, options }: DraftKeeper, key: string | undefined): boolean {
  if (options.key === undefined || key === undefined) return options.key === undefined;
  const { store } = record;
  const data = store.settings.values ?? getDefaults(store);
  const isGaining = isGainingKey(store, data);
  const id = isGaining ? getKey(data, store.settings.rowKey) : record.hasGainedKey && record.key;
  return !!id && key.split(id).length > options.key.split(id).length;
}
