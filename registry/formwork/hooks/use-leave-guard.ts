"use client";

import { useCallback, useEffect, useRef } from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import { hasUnsavedChanges } from "@/registry/formwork/lib/form/core/saved";
import { getWords } from "@/registry/formwork/lib/form/core/store";
import { useLatest } from "@/registry/formwork/lib/form/core/use-latest";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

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

/** Where a click on a link leads, if that is another page of this site in this tab. */
function destinationOf(event: MouseEvent): URL | undefined {
  if (event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
  if (!link || link.hasAttribute("download") || !/^(_self|_top|_parent)?$/.test(link.target))
    return;
  const isThisPage = link.pathname === location.pathname && link.search === location.search;
  return link.origin === location.origin && !isThisPage ? new URL(link.href) : undefined;
}

/** Asks before a form's unsaved work is left, by closing the tab or by following a link. */
export function useLeaveGuard<Values extends FieldValues>(
  form: FormLike<Values>,
  options: LeaveGuardOptions = {},
): LeaveGuard {
  const store = getStore(form);
  const ask = useRef<() => boolean>(undefined);
  const latest = useLatest(options);

  useEffect(() => {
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

    function onUnload(event: BeforeUnloadEvent): void {
      // `onSubmit` may itself load the next page, before the submit is known to have succeeded.
      if (!store.submit && Date.now() > agreed.until && isGuarding()) event.preventDefault();
    }

    ask.current = confirmLeave;
    const stopEvents = store.subscribe((event) => {
      if (event.type === "change") agreed.until = 0;
    });
    // Captured at the window, a click is seen before any router's handler.
    window.addEventListener("click", onClick, true);
    window.addEventListener("beforeunload", onUnload);
    return () => {
      ask.current = undefined;
      stopEvents();
      window.removeEventListener("click", onClick, true);
      window.removeEventListener("beforeunload", onUnload);
    };
  }, [store, latest]);

  return { confirmLeave: useCallback(() => ask.current?.() ?? true, []) };
}
