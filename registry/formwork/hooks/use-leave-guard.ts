"use client";

import { useCallback, useEffect, useRef } from "react";
import type { FieldValues } from "react-hook-form";

import {
  countGestures,
  getLastSubmit,
  getStore,
  getWords,
  hasUnsavedChanges,
  isRecent,
  wrapFormMethods,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// Asks before unsaved work is left. No one event covers every way out, so it hears three: a click on a
// link, Back through the Navigation API, and the page's unload.

/** The options of `useLeaveGuard`. */
export interface LeaveGuardOptions {
  /** Set to `false` to turn the guard off. Default: `true`. */
  enabled?: boolean;
  /** The question to ask. Default: the form's `leaveUnsaved` message. */
  message?: string;
  /** Lets a link through without asking, such as one to another step of the same form. */
  allow?: (url: URL) => boolean;
}

/** What `useLeaveGuard` returns. */
export interface LeaveGuard {
  /** Asks if there is unsaved work, and says whether to go. Call it before you navigate in code. */
  confirmLeave: () => boolean;
}

const messages = { leaveUnsaved: "Leave this page? Your changes have not been saved." };

// Shared, so that one "yes" answers for every form on the page, and for the unload that follows.
const agreed = { click: undefined as Event | undefined, until: 0 };

/** Asks before a form's unsaved work is left, by closing the tab, following a link or going Back. */
export function useLeaveGuard<Values extends FieldValues>(
  form: FormLike<Values>,
  options: LeaveGuardOptions = {},
): LeaveGuard {
  const store = getStore(form);
  wrapFormMethods(store, form);
  const ask = useRef<() => boolean>(undefined);
  const latest = useLatest(options);

  useEffect(() => {
    const { navigation } = window as { navigation?: EventTarget };
    let movingUntil = 0;
    const isGuarding = (): boolean => latest.current.enabled !== false && hasUnsavedChanges(store);

    function confirmLeave(): boolean {
      if (!isGuarding()) return true;
      const { message = getWords(store, messages).leaveUnsaved } = latest.current;
      const isLeaving = window.confirm(message);
      agreed.until = isLeaving ? Date.now() + 1000 : 0;
      return isLeaving;
    }

    function onClick(event: MouseEvent): void {
      const url = destinationOf(event);
      if (!url || agreed.click === event || latest.current.allow?.(url) || !isGuarding()) return;
      if (confirmLeave()) {
        agreed.click = event;
        return;
      }
      event.preventDefault();
      event.stopImmediatePropagation();
    }

    function onNavigate(event: Event): void {
      const { navigationType, userInitiated, destination } = event as NavigateEvent;
      // An app goes on to the next page after a save, or back to the last.
      const isBySubmit = !userInitiated && isAnsweringSubmit(store);
      if (isBySubmit && !destination.sameDocument) movingUntil = Date.now() + 1000;
      // Leaving the document is the browser's to ask about.
      if (navigationType !== "traverse" || !destination.sameDocument || !event.cancelable) return;
      if (isBySubmit || Date.now() <= agreed.until) return;
      const url = new URL(destination.url);
      if (isOtherPage(url) && !latest.current.allow?.(url) && !confirmLeave())
        event.preventDefault();
    }

    function onUnload(event: BeforeUnloadEvent): void {
      // `onSubmit` may itself load the next page. Only the Navigation API tells that from a closing tab.
      const isBySubmit = navigation ? Date.now() <= movingUntil : store.submit?.phase === "sending";
      if (!isBySubmit && Date.now() > agreed.until && isGuarding()) event.preventDefault();
    }

    ask.current = confirmLeave;
    const stopEvents = store.subscribe((event) => {
      if (event.type === "change") agreed.until = 0;
    });
    // Captured at the window, a click is seen before any router's handler.
    window.addEventListener("click", onClick, true);
    window.addEventListener("beforeunload", onUnload);
    navigation?.addEventListener("navigate", onNavigate);
    return () => {
      ask.current = undefined;
      stopEvents();
      window.removeEventListener("click", onClick, true);
      window.removeEventListener("beforeunload", onUnload);
      navigation?.removeEventListener("navigate", onNavigate);
    };
  }, [store, latest]);

  return { confirmLeave: useCallback(() => ask.current?.() ?? true, []) };
}

/** As much of the Navigation API's event as is read here. Not every browser has it. */
interface NavigateEvent extends Event {
  navigationType: string;
  userInitiated: boolean;
  destination: { url: string; sameDocument: boolean };
}

/** Where a click on a link leads, if that is another page of this site in this tab. */
function destinationOf(event: MouseEvent): URL | undefined {
  if (event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
  if (!link || link.hasAttribute("download") || !/^(_self|_top|_parent)?$/.test(link.target))
    return;
  const isOwnSite = link.origin === location.origin;
  return isOwnSite && isOtherPage(link) ? new URL(link.href) : undefined;
}

function isOtherPage({ pathname, search }: Pick<URL, "pathname" | "search">): boolean {
  return pathname !== location.pathname || search !== location.search;
}

/** True while a submit is sending, and after that until it fails or the person does anything more. */
function isAnsweringSubmit({ submit, record }: FormStore): boolean {
  if (submit?.phase === "sending") return true;
  const send = getLastSubmit(record);
  return send?.outcome === "sent" && isRecent(send) && send.gestureCount === countGestures();
}
