"use client";

import { useEffect, useRef, useState } from "react";
import type { ReactElement } from "react";

import { cn } from "@/lib/utils";
import { useFormStore } from "@/registry/formwork/hooks/use-form-store";
import type { FormStore } from "@/registry/formwork/lib/form/form-store";
import { focusFirstProblem, listProblems } from "@/registry/formwork/lib/form/problems";

/** Handles a failed submit: moves focus, announces it once, and shows what no field does. */
export function FormAlert({ store }: { store: FormStore }): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState({ id: 0, count: 0, showsAll: false });

  useEffect(
    () =>
      store.subscribe(({ type }) => {
        if (type !== "failure") return;
        const form = ref.current!.closest("form")!;
        const count = store.errors().length;
        // After this timer, a step with an error has opened and react-hook-form is done focusing.
        setTimeout(() => {
          const showsAll = !focusFirstProblem(store, form);
          setFailure(({ id }) => ({ id: id + 1, count, showsAll }));
          if (showsAll) ref.current?.scrollIntoView?.({ block: "nearest" });
        });
      }),
    [store],
  );

  const { messages, isFailing } = useFormStore(store, () => {
    const form = ref.current?.closest("form");
    const errors = store.summaries ? [] : store.errors();
    const shown = failure.showsAll ? errors : errors.filter((error) => !store.fieldFor(error.name));
    const problems = listProblems(store, shown, form).filter(
      (problem) => failure.showsAll || !problem.control,
    );
    return { messages: problems.map((problem) => problem.text), isFailing: errors.length > 0 };
  });
  const announcesCount = isFailing && failure.count > messages.length;

  return (
    <div
      ref={ref}
      data-slot="form-alert"
      className={cn("col-span-full", !messages.length && "sr-only")}
    >
      {(announcesCount || messages.length > 0) && (
        <div
          key={failure.id}
          role="alert"
          className="border-destructive/50 text-destructive grid gap-1 rounded-md border px-4 py-3 text-sm wrap-anywhere"
        >
          {announcesCount && <p className="sr-only">{store.words.problems(failure.count)}</p>}
          {messages.map((message, index) => (
            <p key={index}>{message}</p>
          ))}
        </div>
      )}
    </div>
  );
}
