import type { FieldValues } from "react-hook-form";

import { mergeValues } from "@/registry/formwork/lib/form/core/merge";
import { hasUnsavedChanges } from "@/registry/formwork/lib/form/core/saved";
import {
  getValues,
  type EditOrigin,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { isEdited, isPlainObject } from "@/registry/formwork/lib/form/shared/values";
import {
  applyDraft,
  DRAFT_VERSION,
  isNothing,
  pack,
  pickSavedLists,
  unpack,
  type Slot,
} from "@/registry/formwork/lib/form/tools/draft-format";
import { isSecret, noteSecrets } from "@/registry/formwork/lib/form/tools/draft-secrets";

// Turns a form into the text of a draft, and such a text back into values.

/** What a draft is made from. */
interface DraftSource {
  store: FormStore;
  options: { exclude?: readonly string[]; notSecret?: readonly string[] };
  extra: unknown;
}

/** A form's unsaved values as the text to store, if there are any. */
export function writeDraft(keeper: DraftSource): string | undefined {
  const { store, extra } = keeper;
  if (!hasUnsavedChanges(store)) return undefined;
  const slot = getValuesSlot(keeper);
  const values = pack(getValues(store), slot, store.saved);
  if (isNothing(values)) return undefined;
  const lists = pickSavedLists(getValues(store), store.saved, store.settings.rowKey ?? "id");
  const origin = store.getEditOrigin?.();
  const packAgainstValues = (other: FieldValues): unknown => pack(other, slot, getValues(store));
  return JSON.stringify({
    version: DRAFT_VERSION,
    values,
    savedLists: lists === undefined ? undefined : pack(lists, slot),
    base: origin && packAgainstValues(origin.base),
    sent: origin?.sent.length ? origin.sent.map(packAgainstValues) : undefined,
    extra: extra === undefined ? undefined : pack(extra, getExtraSlot(keeper)),
  });
}

/** The form's data with a stored draft over it, unless that adds nothing. */
export function readDraft(
  keeper: DraftSource,
  text: string,
): { values: FieldValues; origin?: EditOrigin; extra: unknown } | undefined {
  const { saved, settings } = keeper.store;
  const draft: unknown = JSON.parse(text);
  if (!isPlainObject(draft) || draft.version !== DRAFT_VERSION) return undefined;
  const slot = getValuesSlot(keeper);
  const edits = unpack(draft.values, slot);
  if (!isPlainObject(edits)) return undefined;

  const base = applyDraft(unpack(draft.savedLists, slot), saved);
  const mine = applyDraft(edits, saved);
  const merged = mergeValues({ base, mine, theirs: saved }, settings.rowKey);
  if (!isEdited(merged, saved)) return undefined;
  const unpackOverMine = (stored: unknown): FieldValues =>
    applyDraft(unpack(stored, slot), mine) as FieldValues;
  const sent = Array.isArray(draft.sent) ? draft.sent.map(unpackOverMine) : [];
  return {
    values: (settings.schema ? getStartingValue(settings.schema, merged) : merged) as FieldValues,
    origin: draft.base ? { base: unpackOverMine(draft.base), sent } : undefined,
    extra: applyDraft(unpack(draft.extra, getExtraSlot(keeper)), keeper.extra),
  };
}

function getValuesSlot({ store, options }: DraftSource): Slot {
  const { schema } = store.settings;
  noteSecrets(store);
  return {
    name: "",
    schemas: schema ? [schema] : [],
    example: { ...getValues(store), ...store.state.defaultValues },
    isSecret: (name, value) => isSecret(store, options, name, value),
  };
}

function getExtraSlot({ extra }: DraftSource): Slot {
  return { name: "", schemas: [], example: extra ?? null };
}
