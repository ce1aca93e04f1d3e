"use client";

import { useEffect, type RefObject } from "react";

import { listClashNotes } from "@/registry/formwork/lib/form/core/clash-notes";
import {
  getErrors,
  getInvalidNames,
  getMessages,
} from "@/registry/formwork/lib/form/core/error-list";
import { findControl, getLabel } from "@/registry/formwork/lib/form/core/focus";
import { getWords, type FormEvent, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { useEnclosingForm } from "@/registry/formwork/lib/form/core/use-form-store";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";

// A screen reader reads a control's messages when it takes focus. What comes later, or at another
// field, has to be said through a live region that was already on the page. Each form has one.

// This lets what is said about a new focus go first, and a quick check or submit pass in silence.
const PAUSE = 500;
const SHOWN_FOR = 5000;
const UNMUTE_DELAY = 100;
const MAX_AT_ONCE = 3;

/** What the region knows of one form. */
interface Announcer {
  store: FormStore;
  region: HTMLElement;
  /** The message that was last said for each field. */
  said: Map<string, string>;
  /** The fields whose async check has run since they last had anything to say. */
  checked: Set<string>;
}

/** Says in the element in `ref`, once each, what happens in the `Form` around it. */
export function useAnnouncements(ref: RefObject<HTMLElement | null>): void {
  const { store } = useEnclosingForm();

  useEffect(() => {
    const region = ref.current!;
    const form = region.closest("form");
    const announcer: Announcer = { store, region, said: listNotes(store), checked: new Set() };
    let timer: ReturnType<typeof setTimeout> | undefined;

    function schedule(): void {
      timer ??= setTimeout(() => {
        timer = undefined;
        sayNewNotes(announcer);
      }, PAUSE);
    }
    function onEvent(event: FormEvent): void {
      if (event.type === "announcement") return addLine(region, event.text);
      // A failed submit or step moves focus to an error, and the form's alert says the rest.
      if (event.type === "failure" || event.type === "refusal") announcer.said = listNotes(store);
      if (event.type === "change" && event.isNewRecord) region.replaceChildren();
      if (event.type === "change" && event.getNewName) {
        const { getNewName } = event;
        announcer.said = new Map(
          [...announcer.said].map(([name, note]) => [getNewName(name) ?? "", note]),
        );
      }
      for (const name of store.checking) announcer.checked.add(name);
      if (event.type !== "change") schedule();
    }
    // An error that was there when its field took focus has been read out with it.
    function onFocus({ target }: Event): void {
      for (const [name, note] of listNotes(store))
        if (findControl(store, name, form) === target) announcer.said.set(name, note);
    }

    const unsubscribe = store.subscribe(onEvent);
    form?.addEventListener("focusin", onFocus);
    form?.addEventListener("focusout", schedule);
    return () => {
      unsubscribe();
      form?.removeEventListener("focusin", onFocus);
      form?.removeEventListener("focusout", schedule);
      clearTimeout(timer);
    };
  }, [store, ref]);
}

/**
 * For a message that appears in the field that has focus. A screen reader would read the control's new
 * description as well as the live region, so the message joins that only once focus has moved.
 */
export function muteWhileFocused(message: HTMLElement | null): void {
  const field = message?.closest("[data-slot=field]");
  if (!message || !field?.contains(document.activeElement)) return;
  message.inert = true;
  function unmute({ relatedTarget }: Event & { relatedTarget?: unknown }): void {
    // Another control of the field needs it at once. This one must first be known to have lost focus.
    if (field!.contains(relatedTarget as Node | null)) message!.inert = false;
    else setTimeout(() => (message!.inert = false), UNMUTE_DELAY);
  }
  field.addEventListener("focusout", unmute, { once: true });
}

/** What there is to say of each field. The form itself is named "". */
function listNotes(store: FormStore): Map<string, string> {
  const words = getWords(store, defaultMessages);
  if (store.submit) return new Map([["", words.submitting]]);
  const notes = new Map<string, string>();
  for (const [name, warning] of Object.entries(store.warnings)) notes.set(name, warning!);
  for (const [name, note] of listClashNotes(store)) notes.set(name, note);
  for (const { name, error } of getErrors(store))
    if (name) notes.set(name, getMessages(store, error)[0]);
  for (const name of store.checking) notes.set(name, words.checking);
  return notes;
}

function sayNewNotes({ store, region, said, checked }: Announcer): void {
  const form = region.closest("form");
  const notes = listNotes(store);
  const invalidNames = getInvalidNames(store);
  const lines: string[] = [];
  // A submit only covers the fields' messages for a while.
  if (!store.submit) for (const name of said.keys()) if (!notes.has(name)) said.delete(name);

  for (const [name, note] of notes) {
    if (said.get(name) === note) continue;
    const control = name ? findControl(store, name, form) : region;
    const hasFocus = control === document.activeElement;
    // What is wrong with half-typed text waits until the field is left.
    const isEarly = hasFocus && !checked.has(name) && invalidNames.includes(name);
    if (!control || isEarly) continue;
    said.set(name, note);
    const label = name && !hasFocus && getLabel(control as HTMLInputElement);
    lines.push(label ? `${label}: ${note}` : note);
  }
  for (const name of checked) if (!store.checking.includes(name)) checked.delete(name);

  for (const line of lines.slice(0, MAX_AT_ONCE)) addLine(region, line);
}

function addLine(region: HTMLElement, text: string): void {
  const line = document.createElement("p");
  line.textContent = text;
  region.append(line);
  setTimeout(() => line.remove(), SHOWN_FOR);
}
