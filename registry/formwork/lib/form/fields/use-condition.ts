"use client";

import { useContext, useEffect, useId, useMemo, useRef } from "react";

import { FieldScope } from "@/registry/formwork/lib/form/core/use-field";
import type { Binding, Scope } from "@/registry/formwork/lib/form/core/field-control";
import { errorKey, fieldFor, type FormStore } from "@/registry/formwork/lib/form/core/store";

/**
 * The value for a `FieldScope` inside the present one. When it hides, the errors of its fields go,
 * and `onHide` gets the fields that are now shown nowhere.
 */
export function useScope(
  store: FormStore,
  { hidden: isOff, section }: Scope,
  onHide?: (fields: Binding[]) => void,
): Scope {
  const outer = useContext(FieldScope);
  const id = useId();
  const hidden = !!(isOff || outer.hidden);
  const wasHidden = useRef(hidden);

  useEffect(() => {
    const isHiding = hidden && !wasHidden.current;
    wasHidden.current = hidden;
    if (!isHiding) return;
    const gone = [...store.exceptions].filter(
      ({ name, scope }) => scope.ids?.includes(id) && !fieldFor(store, name),
    );
    const wrong = gone.filter((field) => field.errors().length);
    store.form.clearErrors(wrong.map(({ name }) => errorKey(store, name)));
    onHide?.(gone);
  });

  return useMemo(
    () => ({ hidden, section: section ?? outer.section, ids: [...(outer.ids ?? []), id] }),
    [hidden, section, outer, id],
  );
}
