import { act, screen } from "@testing-library/react";

import { useUndoRedo } from "@/registry/formwork/hooks/use-undo-redo";

// Finding a button by role is too slow for the hundreds of presses that these tests make.
const button = (name) => screen.queryByLabelText(name) ?? screen.getByText(name).closest("button");

/** Clicks a button, and lets its effects run. */
export const press = (name) => act(async () => button(name).click());

/** Whether a button says that it has something to do. */
export const isOffered = (name) => button(name).getAttribute("aria-disabled") !== "true";

/** The buttons Undo, Redo and Clear for a form. */
export function History({ form, prefix = "", ...options }) {
  const { undo, redo, clear, canUndo, canRedo } = useUndoRedo(form, options);
  return Object.entries({ Undo: [undo, canUndo], Redo: [redo, canRedo], Clear: [clear, true] }).map(
    ([name, [onClick, isOn]]) => (
      <button key={name} type="button" aria-disabled={!isOn} onClick={onClick}>
        {prefix + name}
      </button>
    ),
  );
}
