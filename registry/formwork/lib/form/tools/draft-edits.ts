import type { FieldValues } from "react-hook-form";

import {
  isListed,
  isSecretControl,
  isSecretText,
} from "@/registry/formwork/lib/form/engine/protocol";
import {
  findClashes,
  getEdits,
  getValues,
  hasUnsavedChanges,
  listFields,
  mayBeStored,
  mergeValues,
  reconcile,
  toFormValues,
  withTheirs,
  type Edits,
  type FormRecord,
  type Send,
} from "@/registry/formwork/lib/form/engine/store";
import {
  findKeyName,
  fromKeys,
  getAt,
  isBlank,
  isEdited,
  isPlainObject,
  toColumn,
  toList,
} from "@/registry/formwork/lib/form/engine/values";
import {
  applyDraft,
  isNothing,
  pack,
  unpack,
  type DraftEntry,
  type Slot,
} from "@/registry/formwork/lib/form/tools/draft-format";

// Turns a record's unsaved work into the content of a draft's entry, and that back into work over what
// is saved by then. It also says which values are secrets, and so are never stored.

/** What a draft is made from. */
export interface DraftSource {
  record: FormRecord;
  options: { exclude?: readonly string[]; notSecret?: readonly string[] };
  /** What is kept with the values. */
  extra: unknown;
  /** Remembered, because a value outlives its control, and a password that is shown has type "text". */
  secretNames: Set<string>;
}

/** What an entry says of the work, as against who wrote it and when. */
type Content = Omit<DraftEntry, "writer" | "openedAt">;

const MAX_SENDS = 3;

/** The record as an entry names it. A key that is a secret, such as an IBAN, is only summed up. */
export function nameRecord(source: DraftSource): string | null {
  const { store, key, isAwaited, data } = source.record;
  if (!key) return isAwaited || data === undefined ? null : "";
  if (!isSecret(source, findKeyName(data, store.settings.rowKey) ?? "id", key)) return key;
  return `#${[...key].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 999_999_937, 0)}`;
}

/** What there is to store of the form as it stands, if anything. */
export function toContent(source: DraftSource): Content | undefined {
  const work = getWork(source.record);
  const packed = work && packEdits(source, work);
  if (!packed) return undefined;
  const extra = source.extra === undefined ? undefined : pack(source.extra, getExtraSlot(source));
  return { record: nameRecord(source), ...packed, extra };
}

/** An entry that has just been opened, less what the server turns out to have. That may be all of it. */
export function toOpened(
  source: DraftSource,
  entry: DraftEntry,
  edits: Edits,
): DraftEntry | undefined {
  const { key, isAwaited, data } = source.record;
  const openedAt = Date.now();
  // Blanks may only be standing in for data that has yet to load.
  if (isAwaited || isBlank(data)) return { ...entry, openedAt };
  const packed = isEdited(edits.mine, edits.base) ? packEdits(source, edits) : undefined;
  const { writer, extra, record = key && nameRecord(source) } = entry;
  return packed && { writer, openedAt, record, ...packed, extra };
}

/** An entry's work as it stands over what is saved now, unless nothing in it fits the form. */
export function unpackEdits(source: DraftSource, entry: DraftEntry): Edits | undefined {
  const { record } = source;
  const { store, saved } = record;
  const slot = getValuesSlot(source);
  const unpacked = unpack(entry.values, slot);
  if (!isPlainObject(unpacked) || isNothing(unpacked)) return undefined;
  function read(stored: unknown, under: FieldValues): FieldValues {
    const values = applyDraft(unpack(stored, slot), under);
    return isPlainObject(values) ? toFormValues(store, values) : under;
  }

  unpackRefused(record, entry.refused);
  const mine = read(entry.values, saved);
  // Until its data has come, the form has nothing that the draft could clash with.
  if (record.isAwaited) return { base: saved, mine, sends: [], clashes: [] };
  const base = read(entry.base ?? entry.savedLists, saved);
  const sends = toList(entry.sent).map((stored) => toSend(record, base, read(stored, mine)));
  const clashes = findClashes(store, { base, mine, theirs: read(entry.theirs, mine) });
  const edits = reconcile(store, { base, mine, sends, clashes }, saved, true);
  return { ...edits, sends: edits.sends.filter(({ outcome }) => outcome !== "saved") };
}

/** The `extra` of an entry, or the present one where that does not fit. */
export function unpackExtra(source: DraftSource, entry: DraftEntry): unknown {
  return applyDraft(unpack(entry.extra, getExtraSlot(source)), source.extra);
}

/** Notes which of the controls on the page are secret: those with one name, or all for "". */
export function noteSecrets(
  { record: { store }, secretNames: names }: DraftSource,
  name = "",
): void {
  // Rows move, so what is secret in one row is secret in all.
  for (const field of listFields(store, name || undefined))
    if (field.options.secret || isSecretElement(field.element)) names.add(toColumn(field.name));
  // The store does not know the controls of `register` and `Controller`.
  if (store.fields.has(name)) return;
  for (const control of document.querySelectorAll("[name]:is([type=password], [autocomplete])")) {
    if (isSecretElement(control)) names.add(toColumn(control.getAttribute("name")!));
  }
}

/** The work that a draft has to keep, if there is any. */
function getWork(record: FormRecord): Edits | undefined {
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
function packEdits(
  source: DraftSource,
  { base, mine, sends, clashes }: Edits,
): Content | undefined {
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
  for (const item of toList(refused)) {
    const [text, messages] = [0, 1].map((index) => getAt(item, [index]));
    const given: Record<string, unknown> = { ...(messages as object) };
    const byColumn = fromKeys(Object.keys(given), (column) => `${given[column]}`);
    (record.refusedTexts ??= new Map()).set(text, byColumn);
  }
}

/** A send of which only its values are known. Long ago as it was, it may have been stored. */
function toSend(record: FormRecord, before: FieldValues, values: FieldValues): Send {
  const unknown = { at: 0, gestureCount: -1, overtaken: [], moves: [], isAutosave: true };
  return { record, before, values, outcome: "failed", ...unknown };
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

/** True for a value that must never be stored. */
function isSecret({ options, secretNames }: DraftSource, name: string, value: unknown): boolean {
  const { exclude = [], notSecret } = options;
  if (isListed(name, [...exclude.map(toColumn), ...secretNames])) return true;
  const isText =
    typeof value === "string" || typeof value === "number" || typeof value === "bigint";
  return isText && isSecretText(name, `${value}`, { notSecret });
}

function isSecretElement(control: Element | null | undefined): boolean {
  return isSecretControl(control?.getAttribute("type"), control?.getAttribute("autocomplete"));
}
