import { write } from "@/registry/formwork/lib/form/core/connection";
import { refreshDirtyState } from "@/registry/formwork/lib/form/core/dirty-state";
import { setAllValues } from "@/registry/formwork/lib/form/core/load-data";
import { mergeValues } from "@/registry/formwork/lib/form/core/merge";
import { hasUnsavedChanges } from "@/registry/formwork/lib/form/core/saved";
import { getValues, type FormEvent, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { noteSecrets } from "@/registry/formwork/lib/form/tools/draft-secrets";
import { readDraft, writeDraft } from "@/registry/formwork/lib/form/tools/draft-text";

// A draft is what the form holds beyond what is saved. This file decides when it is written, restored
// and removed.

type DraftStorage = Pick<Storage, "getItem" | "setItem" | "removeItem">;

/** The options of `useFormDraft`. */
export interface DraftOptions<Extra = unknown, Name extends string = string> {
  /** The storage key. Put the user's and the record's id in it, so that drafts do not mix. */
  key: string;
  /** More names never to store, with all that is inside them. `items.*.note` covers every row. */
  exclude?: readonly Name[];
  /** Names to store though they sound secret, such as `pin` for a place on a map. */
  notSecret?: readonly Name[];
  /** A little state to keep with the values, such as the current step. */
  extra?: Extra;
  /** Hears that a draft was restored, and gets the `extra` that was kept with it. */
  onRestore?(extra: Extra): void;
  /** Gives the storage, such as `() => sessionStorage`. Default: `localStorage`. */
  storage?: () => DraftStorage;
  /** Hears that a draft could not be read or saved. The form carries on either way. */
  onError?: (error: unknown) => void;
}

/** The draft of one form, under one key. */
export interface DraftKeeper {
  store: FormStore;
  /** The latest options that had this key. */
  options: DraftOptions;
  /** Hears whether the form holds values from an earlier visit. */
  setRestored: (isRestored: boolean) => void;
  /** What is kept with the values. */
  extra: unknown;
  /** The text that this tab last read or wrote. */
  storedText?: string;
  /** What the form itself came to at that time. */
  formText?: string;
  /** The stored draft has been looked for. */
  hasLooked?: boolean;
  /** The user has edited, reset or submitted. Until then, data that loads late goes under the draft. */
  isInUse?: boolean;
  /** The change under way is its own. */
  isRestoring?: boolean;
  /** Saves soon. */
  timer?: ReturnType<typeof setTimeout>;
}

const SAVE_DELAY = 300;

/** Restores a form's draft, then keeps it up to date until the result is called. */
export function keepDraft(keeper: DraftKeeper): () => void {
  const { store } = keeper;
  const flush = (): void => saveDraft(keeper);
  noteSecrets(store);
  if (!keeper.hasLooked) {
    keeper.setRestored(false);
    if (!store.state.isLoading) restoreDraft(keeper);
  }
  const stopEvents = store.subscribe((event) => onEvent(keeper, event));
  // A phone may end a hidden page without a `pagehide`.
  window.addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);

  return () => {
    window.removeEventListener("pagehide", flush);
    document.removeEventListener("visibilitychange", flush);
    stopEvents();
    flush();
    if (store.submit || store.tasks.size > 0) awaitSubmit(keeper);
  };
}

/** A page may be hidden or left while its submit or its autosave is under way, and that may still succeed. */
function awaitSubmit(keeper: DraftKeeper): void {
  const { store } = keeper;
  const stop = store.subscribe((event) => {
    const isEnd = event.type === "submitted" || event.type === "saved";
    if (isEnd && !store.submit && store.tasks.size === 0) stop();
    if (isEnd || event.type === "change") onEvent(keeper, event);
  });
}

function onEvent(keeper: DraftKeeper, event: FormEvent): void {
  const { store } = keeper;
  if (store.submit && store.submit.phase !== "waiting") keeper.isInUse = true;
  if (event.type === "fields") noteSecrets(store);
  if (event.type === "saved") saveDraft(keeper);
  if (event.type === "submitted" && event.succeeded) {
    removeDraft(keeper);
    // What was typed while it was being sent is a new draft.
    saveDraft(keeper);
  }
  if (event.type !== "change" || keeper.isRestoring) return;

  noteSecrets(store, event.name);
  if (event.cause === "data" && (!keeper.isInUse || !keeper.hasLooked)) restoreDraft(keeper);
  if (["input", "rows", "reset"].includes(event.cause)) keeper.isInUse = true;
  scheduleSave(keeper);
}

/** Saves within a moment. */
export function scheduleSave(keeper: DraftKeeper): void {
  keeper.timer ??= setTimeout(() => saveDraft(keeper), SAVE_DELAY);
}

function saveDraft(keeper: DraftKeeper): void {
  clearTimeout(keeper.timer);
  keeper.timer = undefined;
  if (!keeper.hasLooked) return;
  withStorage(keeper, (storage, key) => {
    const text = writeDraft(keeper);
    // A tab in which nothing has changed leaves the draft of another tab alone.
    if (text === keeper.formText) return;
    keeper.isInUse = true;
    if (text) storage.setItem(key, text);
    else if (storage.getItem(key) === keeper.storedText) removeDraft(keeper);
    keeper.formText = keeper.storedText = text;
  });
}

/** Removes the stored draft. */
export function removeDraft(keeper: DraftKeeper): void {
  keeper.isInUse = true;
  keeper.formText = keeper.storedText = undefined;
  keeper.setRestored(false);
  withStorage(keeper, (storage, key) => storage.removeItem(key));
}

function restoreDraft(keeper: DraftKeeper): void {
  const { store } = keeper;
  // What the form holds beyond its data was typed meanwhile, unless it is this draft, restored before.
  const isTyped = !keeper.storedText && hasUnsavedChanges(store);
  keeper.hasLooked = true;
  withStorage(keeper, (storage, key) => {
    const text = storage.getItem(key);
    const draft = text ? readDraft(keeper, text) : undefined;
    if (!text || !draft) return;

    const versions = { base: store.saved, mine: getValues(store), theirs: draft.values };
    const values = isTyped ? mergeValues(versions, store.settings.rowKey) : draft.values;
    keeper.isRestoring = true;
    write(store, { name: "", cause: "data", origin: draft.origin }, () => {
      setAllValues(store, values);
      refreshDirtyState(store);
    });
    keeper.isRestoring = false;
    keeper.extra = draft.extra;
    keeper.storedText = text;
    // What was typed meanwhile is not stored yet.
    keeper.formText = isTyped ? text : writeDraft(keeper);
    keeper.setRestored(true);
    keeper.options.onRestore?.(draft.extra);
  });
}

/** The form carries on whether or not its storage works. */
function withStorage(
  { options }: DraftKeeper,
  action: (storage: DraftStorage, key: string) => void,
): void {
  try {
    action(options.storage?.() ?? localStorage, options.key);
  } catch (error) {
    options.onError?.(error);
  }
}
