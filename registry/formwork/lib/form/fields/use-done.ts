"use client";

import { useEffect, useRef, type RefObject } from "react";

import { emit, focusFirst } from "@/registry/formwork/lib/form/engine/store";
import { useEnclosingForm } from "@/registry/formwork/lib/form/engine/use-form";

/** Focuses the heading of a finished form, and says it and the paragraphs in `details`, once. */
export function useDone(
  heading: RefObject<HTMLElement | null>,
  details: RefObject<HTMLElement | null>,
): void {
  const { store } = useEnclosingForm();
  const isSaid = useRef(false);

  useEffect(() => {
    focusFirst([heading.current]);
    if (isSaid.current) return;
    isSaid.current = true;
    // Orca may say nothing of a focus that takes the place of a removed control, and in Firefox says
    // nothing of a live region that arrives with its text. The form's own region was there before.
    const title = heading.current!.textContent;
    const more = [...details.current!.children].map((line) => line.textContent).join(" ");
    emit(store, { type: "announcement", text: more ? `${title}. ${more}` : title });
  }, [store, heading, details]);
}
