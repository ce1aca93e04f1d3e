import type { FieldValues } from "react-hook-form";

import {
  findClashes,
  getEdits,
  getStartingValue,
  getValues,
  hasUnsavedChanges,
  mayBeStored,
  mergeValues,
  reconcile,
  withTheirs,
  type Edits,
  type FormRecord,
  type Send,
} from "@/registry/formwork/lib/form/engine/store";
import {
  findKeyName,
  getAt,
  isEdited,
  isPlainObject,
} from "@/registry/formwork/lib/form/engine/values";
import {
  applyDraft,
  isNothing,
  pack,
  unpack,
  type Slot,
} from "@/registry/formwork/lib/form/tools/draft-format";
import {
  isSecret,
  noteSecrets,
  type Secrets,
} from "@/registry/formwork/lib/form/tools/draft-secrets";
import type { DraftEntry } from "@/registry/formwork/lib/form/tools/draft-storage";

// Turns a record's unsaved work into the content of a draft's entry, and that back into work.

/** What a draft is made from. */
interface DraftSource extends Secrets {
  record: FormRecord;
  extra: unknown;
}

/** What an entry says of the values. */
type PackedEdits = Pick<DraftEntry, "values" | "base" | "sent" | "theirs" | "refused">;

const MAX_SENDS = 3;

/** The record as an entry names it. A key that is a secret, such as an IBAN, is only summed up. */
export function nameRecord(source: DraftSource): string | null {
  const { store, key, isAwaited, data } = source.record;
  if (!key) return isAwaited || data === undefined ? null : "";
  if (!isSecret(source, findKeyName(data, store.settings.rowKey) ?? "id", key)) return key;
  return `#${[...key].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 999_999_937, 0)}`;
}

/** The work that a draft has to keep, if there is any. */
export function getWork({ record }: DraftSource): Edits | undefined {
  const { store, key, isAutosaved, lastValues } = record;
  const edits = getEdits(record);
  if (lastValues ? !isEdited(edits.mine, edits.base) : !hasUnsavedChanges(store)) return undefined;
  const sends = edits.sends.filter(mayBeStored);
  if (key || isAutosaved) return { ...edits, sends };

  // With no key, the next visit may well start from the defaults again, without what was saved here.
  const { defaultValues = {} } = store.state;
  const base = mergeValues(
    { base: edits.mine, mine: defaultValues, theirs: edits.base },
    store.settings,
  );
  const saved = isEdited(edits.base, base) ? [toSend(record, base, edits.base)] : [];
  return { ...edits, base, sends: [...saved, ...sends] };
}

/** Work as JSON, unless nothing of it can be stored. */
export function packEdits(
  source: DraftSource,
  { base, mine, sends, clashes }: Edits,
): PackedEdits | undefined {
  const slot = getValuesSlot(source);
  const sent = sends.slice(-MAX_SENDS).map(({ values }) => values);
  // An edit that was taken back is kept too, if it may have been stored.
  const values = pack(mine, slot, [base, ...sent]);
  if (isNothing(values)) return undefined;
  return {
    values,
    base: pack(base, slot, [mine, ...sent]),
    sent: sent.length > 0 ? sent.map((version) => pack(version, slot, [mine])) : undefined,
    theirs: clashes.length > 0 ? pack(withTheirs(mine, clashes), slot, [mine]) : undefined,
    refused: packRefused(source.record, values),
  };
}

/** Only the texts that are stored anyway, so that no secret is. */
function packRefused({ refusedTexts }: FormRecord, values: unknown): unknown {
  if (!refusedTexts?.size) return undefined;
  const texts = new Set<unknown>();
  JSON.stringify(values, (_, part) => texts.add(part) && part);
  const refused = [...refusedTexts].filter(([text]) => texts.has(text));
  return refused.length > 0 ? refused : undefined;
}

function unpackRefused(record: FormRecord, refused: unknown): void {
  for (const item of Array.isArray(refused) ? refused : []) {
    const [text, messages] = [0, 1].map((index) => getAt(item, [index]));
    const entries = Object.entries({ ...(messages as object) }).map(([column, message]) => [
      column,
      `${message}`,
    ]);
    (record.refusedTexts ??= new Map()).set(text, Object.fromEntries(entries));
  }
}

/** An entry's work as it stands over what is saved now, unless nothing in it fits the form. */
export function unpackEdits(source: DraftSource, entry: DraftEntry): Edits | undefined {
  const { record } = source;
  const { store, saved } = record;
  const { schema } = store.settings;
  const slot = getValuesSlot(source);
  const unpacked = unpack(entry.values, slot);
  if (!isPlainObject(unpacked) || isNothing(unpacked)) return undefined;
  function read(stored: unknown, under: FieldValues): FieldValues {
    const values = applyDraft(unpack(stored, slot), under);
    if (!isPlainObject(values)) return under;
    return schema ? (getStartingValue(schema, values) as FieldValues) : values;
  }

  unpackRefused(record, entry.refused);
  const mine = read(entry.values, saved);
  // Until its data has come, the form has nothing that the draft could clash with.
  if (record.isAwaited) return { base: saved, mine, sends: [], clashes: [] };
  const base = read(entry.base ?? entry.savedLists, saved);
  const sent = Array.isArray(entry.sent) ? entry.sent : [];
  const sends = sent.map((stored) => toSend(record, base, read(stored, mine)));
  const clashes = findClashes(store, { base, mine, theirs: read(entry.theirs, mine) });
  const edits = reconcile(store, { base, mine, sends, clashes }, saved, true);
  return { ...edits, sends: edits.sends.filter(({ outcome }) => outcome !== "saved") };
}

/** A send of which only its values are known. Long ago as it was, it may have been stored. */
function toSend(record: FormRecord, before: FieldValues, values: FieldValues): Send {
  const unknown = { at: 0, gestureCount: -1, overtaken: [], moves: [], isAutosave: true };
  return { record, before, values, outcome: "failed", ...unknown };
}

/** The state that is kept with the values, as JSON. */
export function packExtra(source: DraftSource): unknown {
  return source.extra === undefined ? undefined : pack(source.extra, getExtraSlot(source));
}

/** That state from an entry, or the present one where that does not fit. */
export function unpackExtra(source: DraftSource, entry: DraftEntry): unknown {
  return applyDraft(unpack(entry.extra, getExtraSlot(source)), source.extra);
}

function getValuesSlot(source: DraftSource): Slot {
  const { store } = source.record;
  const { schema } = store.settings;
  noteSecrets(source);
  return {
    name: "",
    schemas: schema ? [schema] : [],
    example: { ...getValues(store), ...store.state.defaultValues },
    isSecret: (name, value) => isSecret(source, name, value),
  };
}

function getExtraSlot({ extra }: DraftSource): Slot {
  return { name: "", schemas: [], example: extra ?? null };
}
