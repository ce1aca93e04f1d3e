"use client";

import { useEffect, useLayoutEffect, useRef } from "react";
import type { FieldValues } from "react-hook-form";

import { getFollower } from "@/registry/formwork/lib/form/tools/follow-values";
import { getStore, valueAt } from "@/registry/formwork/lib/form/core/store";
import type { FormLike, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/shared/values";

/** What a field effect is told, beside the form's values. */
export interface FieldChange<Values, Name extends string> {
  /** What the fields held before, by name. */
  previous: { [Key in Name]: ValueAt<Values, Key> | null | undefined };
  /** The whole form was given its values at once, as by `reset`, `setValues` or an undo. */
  replaced: boolean;
}

/** Runs `effect` after any of these fields changes, but not on mount. It may return a cleanup. */
export function useFieldEffect<Values extends FieldValues, const Name extends string>(
  form: FormLike<Values>,
  names: readonly (Name & NoInfer<PathsOf<Values>>)[],
  effect: (values: NoInfer<Values>, change: NoInfer<FieldChange<Values, Name>>) => unknown,
): void {
  const store = getStore(form);
  const follow = getFollower(store);
  const latest = useRef(effect);
  useLayoutEffect(() => void (latest.current = effect));
  // The list is usually written inline, so it is compared by content.
  const key = JSON.stringify(names);

  useEffect(() => {
    const watched: string[] = JSON.parse(key);
    const read = (): object =>
      Object.fromEntries(watched.map((name) => [name, copyValue(valueAt(store, name))]));
    let seen = read();
    let cleanup: unknown;
    let isStopped = false;

    function cleanUp(): void {
      if (typeof cleanup === "function") cleanup();
      cleanup = undefined;
    }

    function run(replaced: boolean): void {
      const previous = seen as FieldChange<Values, Name>["previous"];
      seen = read();
      if (isStopped || isSameValue(seen, previous)) return;
      cleanUp();
      const values = copyValue(store.form.getValues()) as Values;
      cleanup = latest.current(values, { previous, replaced });
    }

    // Halfway through a reset the values are part old and part new, so that waits for its end.
    const stop = follow(
      (name, isReset) => (name && isReset ? queueMicrotask(() => run(false)) : run(!name)),
      watched,
    );
    return () => {
      isStopped = true;
      stop();
      cleanUp();
    };
  }, [store, follow, key]);
}
