import type { FieldValues } from "react-hook-form";

import {
  DRAFT_VERSION,
  isNothing,
  merge,
  pack,
  unpack,
  type Slot,
} from "@/registry/formwork/lib/form/tools/draft-format";
import { isSecret, noteSecrets } from "@/registry/formwork/lib/form/tools/draft-secrets";
import { valueAt, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { isEdited, watchUnsaved } from "@/registry/formwork/lib/form/tools/unsaved";
import { isPlainObject } from "@/registry/formwork/lib/form/shared/values";

/** The options of `useFormDraft`. */
export interface DraftOptions<Extra = unknown, Name extends string = string> {
  /** The storage key. Put the user's and the record's id in it, so that drafts do not mix. */
  key: string;
  /** More names never to store, with all that is inside them. `items.*.note` covers every row. */
  exclude?: readonly Name[];
  /** A little state to keep with the values, such as the current step. */
  extra?: Extra;
  /** Hears that a draft was restored, and gets the `extra` that was kept with it. */
  onRestore?(extra: Extra): void;
  /** Gives the storage, such as `() => sessionStorage`. Default: `localStorage`. */
  storage?: () => Pick<Storage, "getItem" | "setItem" | "removeItem">;
  /** Hears that a draft could not be read or saved. The form carries on either way. */
  onError?: (error: unknown) => void;
}

/** What `keepDraft` returns. */
export interface DraftKeeper {
  setExtra: (extra: unknown) => void;
  /** Removes the stored draft. */
  remove: () => void;
  /** Saves what is due, and stops following the form. */
  stop: () => void;
}

const SAVE_DELAY = 300;

// With these, `reset` changes the values and what is dirty, and nothing else.
const onlyValues = {
  keepDefaultValues: true,
  keepErrors: true,
  keepFieldsRef: true,
  keepIsSubmitted: true,
  keepSubmitCount: true,
  keepTouched: true,
};

/** Restores a form's draft, then keeps it up to date. `options` gives the latest options. */
export function keepDraft(
  store: FormStore,
  options: () => DraftOptions,
  setRestored: (restored: boolean) => void,
): DraftKeeper {
  const { form } = store;
  const { key, storage = () => localStorage } = options();
  let { extra } = options();
  let timer: ReturnType<typeof setTimeout> | undefined;
  // The text that this tab last read or wrote, and what the form itself came to at that time.
  let stored: string | undefined;
  let held: string | undefined;
  // Until the first edit, data that loads late goes under the draft instead of wiping it.
  let isFresh = true;
  let isStopped = false;
  let defaults = store.state.defaultValues;
  let isLoading = form.formState?.isLoading;
  const isOvertaken = (): boolean => isFresh && defaults !== store.state.defaultValues;

  function attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      options().onError?.(error);
    }
  }

  function valuesSlot(): Slot {
    const { schema } = store.settings;
    noteSecrets(store);
    return {
      name: "",
      schemas: schema ? [schema] : [],
      example: { ...(valueAt(store, "") as object), ...store.state.defaultValues },
      isSecret: (name, value) => isSecret(store, options().exclude ?? [], name, value),
    };
  }
  const extraSlot = (): Slot => ({ name: "", schemas: [], example: extra ?? null });

  function toText(): string | undefined {
    if (!watch.isUnsaved()) return undefined;
    const values = pack(valueAt(store, ""), valuesSlot(), store.state.defaultValues ?? {});
    const rest = extra === undefined ? {} : { extra: pack(extra, extraSlot()) };
    if (!isNothing(values)) return JSON.stringify({ version: DRAFT_VERSION, values, ...rest });
  }

  function restore(): void {
    defaults = store.state.defaultValues;
    const text = storage().getItem(key);
    const draft: unknown = text && JSON.parse(text);
    if (!isPlainObject(draft) || draft.version !== DRAFT_VERSION) return;
    const saved = unpack(draft.values, valuesSlot());
    if (!isPlainObject(saved) || !isEdited(merge(saved, defaults, defaults), defaults)) return;

    const isTyped = isEdited(valueAt(store, ""), defaults);
    form.reset(merge(saved, valueAt(store, ""), defaults) as FieldValues, onlyValues);
    extra = merge(unpack(draft.extra, extraSlot()), extra, extra);
    stored = text!;
    // What was typed meanwhile is not stored yet.
    held = isTyped ? text! : toText();
    setRestored(true);
    options().onRestore?.(extra);
  }

  function save(): void {
    clearTimeout(timer);
    timer = undefined;
    if (isLoading || isOvertaken()) return;
    const text = toText();
    // A tab in which nothing has changed leaves the draft of another tab alone.
    if (text === held) return;
    isFresh = false;
    if (text) storage().setItem(key, text);
    else if (storage().getItem(key) === stored) remove();
    held = stored = text;
  }

  function remove(): void {
    isFresh = false;
    held = stored = undefined;
    setRestored(false);
    attempt(() => storage().removeItem(key));
  }

  const flush = (): void => attempt(save);
  const schedule = (): void => void (timer ??= setTimeout(flush, SAVE_DELAY));
  const watch = watchUnsaved(store, remove);
  const stopEvents = store.subscribe((event, name) => {
    if (event === "values" || event === "fields") noteSecrets(store, name);
    if (event === "values") schedule();
    if (store.state.isSubmitting && !isLoading) isFresh = false;
    if (!isOvertaken()) return;
    isLoading = false;
    // react-hook-form is still in the middle of its own reset.
    queueMicrotask(() => !isStopped && isOvertaken() && attempt(restore));
  });

  // A phone may end a hidden page without a `pagehide`.
  window.addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
  noteSecrets(store);
  setRestored(false);
  if (!isLoading) attempt(restore);

  return {
    remove,
    setExtra(next) {
      extra = next;
      schedule();
    },
    stop() {
      flush();
      isStopped = true;
      window.removeEventListener("pagehide", flush);
      document.removeEventListener("visibilitychange", flush);
      stopEvents();
      watch.stop();
    },
  };
}
