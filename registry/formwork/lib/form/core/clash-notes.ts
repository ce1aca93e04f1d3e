import { getErrorKey, SERVER_ERROR } from "@/registry/formwork/lib/form/core/error-list";
import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import { countGestures } from "@/registry/formwork/lib/form/core/pointer";
import { getWords, type Clash, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { localeOf } from "@/registry/formwork/lib/form/messages";
import { isWithin, nameIn } from "@/registry/formwork/lib/form/shared/names";
import { findKeyName } from "@/registry/formwork/lib/form/shared/record-keys";
import { getAt, isContainer, isEmptyLeaf } from "@/registry/formwork/lib/form/shared/values";

// Nobody overwrites a stored value unseen. A clash is a note at its field, and stops one submit.

const messages = {
  clash: (value: string): string => `The saved value is now “${value}”.`,
  clashBlank: "The saved value is now empty.",
  clashStop: "Submit again to replace it with yours.",
  yes: "Yes",
  no: "No",
};

const MAX_LENGTH = 300;

/** The note of each clash, by the name of the field that shows it. Autosave shows its own. */
export function listClashNotes(store: FormStore): [name: string, note: string][] {
  const { clashes, isAutosaved } = store.record;
  return isAutosaved ? [] : clashes.map((clash) => [placeOf(store, clash), toNote(store, clash)]);
}

/** Makes an error of each clash that no submit has stopped at yet, and says whether there was one. */
export function stopAtClashes(store: FormStore, isPress?: boolean): boolean {
  // The second half of a double click has not seen what the first has shown.
  const unseen = store.record.clashes.filter(
    ({ stoppedWith, stoppedAt }) => !stoppedWith || (isPress && stoppedAt === countGestures()),
  );
  for (const clash of unseen) {
    const message = `${toNote(store, clash)} ${getWords(store, messages).clashStop}`;
    Object.assign(clash, { stoppedWith: message, stoppedAt: countGestures() });
    store.form.setError(getErrorKey(store, placeOf(store, clash)), { type: SERVER_ERROR, message });
  }
  return unseen.length > 0;
}

/** A group that has no field of its own speaks through the first one in it. */
function placeOf(store: FormStore, { name }: Clash): string {
  if (store.fields.has(name)) return name;
  const names = [...store.fields.keys()];
  return names.find((other) => isWithin(other, name) && findField(store, other)) ?? name;
}

function toNote(store: FormStore, { name, theirs }: Clash): string {
  const words = getWords(store, messages);
  const text = describeValue(store, name, theirs).replace(/\n+/g, " / ");
  if (!text) return words.clashBlank;
  return words.clash(text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text);
}

/** A value for the field at a name, in the words that the page uses. A blank one has none. */
export function describeValue(store: FormStore, name: string, value: unknown): string {
  if (isEmptyLeaf(value)) return "";
  const { rowKey } = store.settings;
  const locale = localeOf(store.settings);
  const field = findField(store, name);
  const { offered = [], format, secret, group } = field?.options ?? {};
  if (secret) return "••••••";

  if (isContainer(value)) {
    const isList = Array.isArray(value);
    const isRecord = !isList && field?.name === name && !group;
    const texts = Object.entries(value).map(([key, part]) => {
      const text = describeValue(store, nameIn(name, key), part);
      return isRecord ? `${key}: ${text}` : key === findKeyName(value, rowKey) ? "" : text;
    });
    return texts
      .filter(Boolean)
      .join(isRecord || (isList && value.some(isContainer)) ? "\n" : ", ");
  }
  const option = offered.find((other) => getAt(other, ["value"]) === value);
  if (option) return `${getAt(option, ["label"])}`;
  if (typeof value === "boolean") return getWords(store, messages)[value ? "yes" : "no"];
  const text = offered.includes(value) ? undefined : format?.(value);
  return text ?? (value instanceof Date ? value.toLocaleString(locale) : `${value}`);
}
