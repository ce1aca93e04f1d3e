"use client";

import { useEffect, useRef, useState } from "react";
import type { ReactElement } from "react";

import { cn } from "@/lib/utils";
import { useFormStore } from "@/registry/formwork/lib/form/core/use-form-store";
import type { ListedError } from "@/registry/formwork/lib/form/core/error-list";
import { generalWords, type FormStore } from "@/registry/formwork/lib/form/core/store";
import {
  controlFor,
  describeError,
  focusFirstError,
} from "@/registry/formwork/lib/form/core/focus";

/** Handles a failed submit: moves focus, announces it once, and shows what no field does. */
export function FormAlert({ store }: { store: FormStore }): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState({ id: 0, names: [] as string[], isHidden: false });

  useEffect(
    () =>
      store.subscribe((event) => {
        if (event !== "failure") return;
        const alert = ref.current!;
        const names = store.errors().map(({ name }) => name);
        // After this timer, a step with an error has opened and react-hook-form is done focusing.
        setTimeout(() => {
          const isHidden = !focusFirstError(store, alert.closest("form")!);
          setFailure(({ id }) => ({ id: id + 1, names, isHidden }));
          if (isHidden) alert.scrollIntoView?.({ block: "nearest" });
        });
      }),
    [store],
  );

  const [isFailing, messages] = useFormStore(store, () => {
    const errors = store.summaries ? [] : store.errors();
    const form = ref.current?.closest("form");
    // An error that came after the submit is at the field being edited, and is not announced.
    const isOld = ({ name }: ListedError): boolean => failure.names.includes(name);
    const unseen = errors.filter(
      (error) => (failure.isHidden && isOld(error)) || !controlFor(store, error.name, form),
    );
    return [errors.some(isOld), unseen.map((error) => describeError(store, error, form))] as const;
  });
  const announcesCount = isFailing && failure.names.length > messages.length;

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
          className="grid gap-1 rounded-md border border-destructive/50 px-4 py-3 text-sm wrap-anywhere text-destructive"
        >
          {announcesCount && (
            <p className="sr-only">{generalWords(store).problems(failure.names.length)}</p>
          )}
          {messages.map((message, index) => (
            <p key={index}>{message}</p>
          ))}
        </div>
      )}
    </div>
  );
}
