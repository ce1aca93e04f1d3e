"use client";

import { useId, useState, type ComponentProps, type ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import type {
  Autosave,
  AutosaveStatusName,
  Conflict,
} from "@/registry/formwork/hooks/use-autosave";
import {
  describeValue,
  findField,
  getLabel,
  getStore,
} from "@/registry/formwork/lib/form/engine/store";
import { useStoreSelector, useWords } from "@/registry/formwork/lib/form/engine/use-form";

/** The props of `AutosaveStatus`, beside those of a `<div>`. */
export interface AutosaveStatusProps extends ComponentProps<"div"> {
  /** The result of `useAutosave`. */
  autosave: Autosave;
}

const messages = {
  autosaveSaved: "All changes saved",
  autosaveUnsaved: "Unsaved changes",
  autosaveSaving: "Saving…",
  autosaveInvalid: "Not saved. Correct the errors to save your changes",
  autosaveFailed: "Not saved yet. Trying again…",
  autosaveConflict: "Someone else has changed this too. Choose what to keep",
  conflictMine: "Your version",
  conflictTheirs: "Their version",
  conflictBlank: "Empty",
  keepMine: "Keep mine",
  keepTheirs: "Use theirs",
};

const ALERT = "M12 3a9 9 0 100 18 9 9 0 000-18M12 8v5M12 16v0";
const looks = {
  saved: { key: "autosaveSaved", icon: "M5 12.5l5 5L19 7" },
  unsaved: { key: "autosaveUnsaved", icon: "M5 19l1-4L16 5l3 3L9 18z" },
  saving: { key: "autosaveSaving", icon: "M12 3a9 9 0 109 9" },
  invalid: { key: "autosaveInvalid", icon: ALERT },
  failed: { key: "autosaveFailed", icon: ALERT },
  conflict: { key: "autosaveConflict", icon: ALERT },
} as const;

/** Shows whether a form is saved, and offers the two values of each conflict. */
export function AutosaveStatus({
  autosave,
  className,
  ...props
}: AutosaveStatusProps): ReactElement {
  const { status, conflicts, form } = autosave;
  const words = useWords(form, messages);
  const { key, icon } = looks[status];
  const isProblem = status === "invalid" || status === "failed" || status === "conflict";

  // A screen reader hears of a problem, and of its end. Saves that go well pass in silence.
  const [said, setSaid] = useState<AutosaveStatusName>();
  if (status !== said && (isProblem || (status === "saved" && said))) setSaid(status);

  return (
    <div
      data-slot="autosave-status"
      data-status={status}
      className={cn("cn-text relative grid grid-cols-1 gap-2", className)}
      {...props}
    >
      <p
        className={cn(
          "flex items-start gap-2",
          isProblem ? "text-destructive" : "text-muted-foreground",
        )}
      >
        <Icon d={icon} className={cn("h-lh", status === "saving" && "motion-safe:animate-spin")} />
        <span>{words[key]}</span>
      </p>
      <p role="status" className="sr-only">
        {said && words[looks[said].key]}
      </p>
      {conflicts.map((conflict) => (
        <ConflictChoice key={conflict.name} autosave={autosave} conflict={conflict} />
      ))}
    </div>
  );
}

function ConflictChoice(props: { autosave: Autosave; conflict: Conflict }): ReactElement {
  const { autosave, conflict } = props;
  const { name, mine, theirs } = conflict;
  const store = getStore(autosave.form);
  const words = useWords(autosave.form, messages);
  // The field and its two values, in the words that the page uses. A blank value has "".
  const { label, texts } = useStoreSelector(store, () => {
    const control = findField(store, name)?.element;
    return {
      label: (control && getLabel(control)) || name,
      texts: [mine, theirs].map((value) => describeValue(store, name, value)),
    };
  });
  const id = useId();
  const sides = [
    { choice: "mine", title: words.conflictMine, action: words.keepMine },
    { choice: "theirs", title: words.conflictTheirs, action: words.keepTheirs },
  ] as const;

  return (
    <div
      role="group"
      aria-label={label}
      data-slot="conflict"
      className="cn-panel-radius grid grid-cols-1 gap-2 border p-3"
    >
      <p aria-hidden className="cn-label">
        {label}
      </p>
      <div className="flex flex-wrap gap-3">
        {sides.map(({ choice, title, action }, index) => (
          <div key={choice} className="flex min-w-0 grow basis-36 flex-col gap-1">
            <p id={`${id}-${choice}-title`} className="text-muted-foreground">
              {title}
            </p>
            <p
              id={`${id}-${choice}`}
              dir="auto"
              className={cn("grow wrap-anywhere whitespace-pre-wrap", !texts[index] && "italic")}
            >
              {texts[index] || words.conflictBlank}
            </p>
            <Button
              variant="outline"
              aria-describedby={`${id}-${choice}-title ${id}-${choice}`}
              className="mt-1 w-fit"
              onClick={() => {
                // The button is about to go.
                findField(store, name)?.element?.focus();
                autosave.resolve(name, choice);
              }}
            >
              {action}
            </Button>
          </div>
        ))}
      </div>
    </div>
  );
}
