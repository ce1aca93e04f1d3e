import { getErrorKey, SERVER_ERROR } from "@/registry/formwork/lib/form/core/error-list";
import { matchRows } from "@/registry/formwork/lib/form/core/match-rows";
import {
  getSchema,
  getValue,
  getValues,
  getWords,
  type FormStore,
  type Send,
} from "@/registry/formwork/lib/form/core/store";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";
import { namesKey } from "@/registry/formwork/lib/form/schema/schema-walker";
import {
  placeComplaint,
  readRefusal,
  toRefusal,
  type RecordShape,
  type Refusal,
} from "@/registry/formwork/lib/form/shared/answers";
import { logError } from "@/registry/formwork/lib/form/shared/log-error";
import { nameIn } from "@/registry/formwork/lib/form/shared/names";
import { getAt } from "@/registry/formwork/lib/form/shared/values";

// Puts what a refusal says at the fields that it is about.

// Nobody reads more than this, and a refusal of any size has to leave the page usable.
const MAX_MESSAGES = 10;
const MAX_LENGTH = 1000;
const MAX_STRAY_NAMES = 50;

/** What tells this form's own data from a refusal. */
export function getRecordShape(store: FormStore): RecordShape {
  const { schema, rowKey } = store.settings;
  return { rowKey, hasKey: (key) => (schema ? namesKey(schema, key) : key in getValues(store)) };
}

/** What the app's `mapError` makes of an error, if it knows it. That of the `Form` is asked first. */
export function mapError({ forms, settings }: FormStore, error: unknown): Refusal | undefined {
  for (const map of [...[...forms].map(({ current }) => current.mapError), settings.mapError]) {
    try {
      const result = map?.(error);
      if (result) return readRefusal(result) ?? toRefusal(result);
    } catch (thrown) {
      logError(thrown);
    }
  }
}

/** Shows a refusal. Its names are those of the values in `send`, whose rows may have moved since. */
export function showRefusal(store: FormStore, refusal: Refusal, send?: Send): void {
  const { complaints } = (refusal.cause && mapError(store, refusal.cause)) || refusal;
  const words = getWords(store, defaultMessages);
  const isKnown = (name: string): boolean =>
    !!getSchema(store, name) ||
    store.fields.has(name) ||
    getAt(send?.values ?? getValues(store), name.split(".")) !== undefined;
  const messagesByName = new Map<string, Set<string>>();
  let strayCount = 0;
  for (const complaint of complaints) {
    const sentName = placeComplaint(complaint, isKnown);
    const name = (sentName && send ? followRows(store, send, sentName) : sentName) ?? "";
    const text = complaint.message || (name ? words.invalid : words.submitFailed);
    const isStray = name && !messagesByName.has(name) && !isKnown(name);
    if (isStray && ++strayCount > MAX_STRAY_NAMES) continue;
    const messages = messagesByName.get(name) ?? new Set();
    messagesByName.set(name, messages);
    for (const line of text.split("\n").map(shorten))
      if (line && messages.size < MAX_MESSAGES) messages.add(line);
  }

  for (const [name, [message, ...others]] of messagesByName) {
    const types = others.length > 0 ? { [SERVER_ERROR]: [message, ...others] } : undefined;
    store.form.setError(getErrorKey(store, name), {
      type: SERVER_ERROR,
      message,
      ...(types && { types }),
    });
  }
}

function shorten(line: string): string {
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH).trim()}…` : line.trim();
}

/** What a name that was sent is now, or nothing if its row has gone. */
function followRows(store: FormStore, { moves, values }: Send, name: string): string | undefined {
  // A list of ours says which row went where. For any other, that has to be worked out.
  if (moves.length > 0)
    return moves.reduce<string | undefined>((at, getNewName) => at && getNewName(at), name);
  let sent: unknown = values;
  let newName = "";
  for (const key of name.split(".")) {
    const rows = getValue(store, newName);
    const isRow = Array.isArray(sent) && Array.isArray(rows) && key in sent;
    const newKey = isRow
      ? matchRows(sent as unknown[], rows, store.settings.rowKey).indexOf(+key)
      : key;
    if (newKey === -1) return undefined;
    sent = getAt(sent, [key]);
    newName = nameIn(newName, newKey);
  }
  return newName;
}
