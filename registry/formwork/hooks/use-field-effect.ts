"use client";

import { useEffect, useReducer, useRef } from "react";
import type { FieldValues } from "react-hook-form";

import {
  getStore,
  getValue,
  getValues,
  wrapFormMethods,
} from "@/registry/formwork/lib/form/engine/store";
import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import { copyValue, isSameValue, overlaps } from "@/registry/formwork/lib/form/engine/values";
import type { FormLike, PathsOf, ValueAt } from "@/registry/formwork/lib/form/paths";
import {
  isLoadChange,
  keepFills,
  runOnLoaded,
  type Fills,
} from "@/registry/formwork/lib/form/tools/load-effects";

/** What a field effect is told, beside the form's values. */
export interface FieldChange<Values, Name extends string> {
  /** What the fields held before, by name. */
  previous: { [Key in Name]: ValueAt<Values, Key> | null | undefined };
  /** The whole form was given its values at once, as by `reset`, `setValues` or an undo. */
  replaced: boolean;
}

/**
 * Runs `effect` after any of these fields changes, but not on mount. It may return a cleanup.
 * When data has just loaded, it can only fill blanks.
 */
export function useFieldEffect<Values extends FieldValues, const Name extends string>(
  form: FormLike<Values>,
  names: readonly (Name & NoInfer<PathsOf<Values>>)[],
  effect: (values: NoInfer<Values>, change: NoInfer<FieldChange<Values, Name>>) => unknown,
): void {
  const store = getStore(form);
  wrapFormMethods(store, form);
  const latest = useLatest(effect);
  // The list is usually written inline, so it is compared by content.
  const key = JSON.stringify(names);
  const runAfterRender = useRef<() => void>(undefined);
  const [renderCount, render] = useReducer((count: number) => count + 1, 0);

  useEffect(() => {
    const watched: string[] = JSON.parse(key);
    const read = (): object =>
      Object.fromEntries(watched.map((name) => [name, copyValue(getValue(store, name))]));
    let seen = read();
    let cleanup: unknown;
    let isLoad = false;
    let fills: Fills | undefined;

    function cleanUp(): void {
      if (typeof cleanup === "function") cleanup();
      cleanup = undefined;
    }

    function run(replaced: boolean): void {
      const previous = seen as FieldChange<Values, Name>["previous"];
      seen = read();
      if (isSameValue(seen, previous)) return;
      function call(): void {
        cleanUp();
        cleanup = latest.current(copyValue(getValues(store)) as Values, { previous, replaced });
      }
      fills = undefined;
      if (isLoad) fills = runOnLoaded(store, call);
      else call();
    }

    const stop = store.subscribe((event) => {
      if (event.type !== "change") return;
      isLoad = isLoadChange(store, event, isLoad);
      if (runAfterRender.current) return;
      const { name: changedName, getNewName } = event;
      if (getNewName && watched.some((name) => getNewName(name) !== name)) {
        // A watched row has moved. If this hook is in that row, the next render gives it the row's
        // new names, and nothing has changed. If not, its names now hold another row's values.
        runAfterRender.current = () => run(!changedName);
        render();
      } else if (watched.some((name) => overlaps(name, changedName))) run(!changedName);
      if (fills) keepFills(store, fills, event);
    });
    return () => {
      runAfterRender.current = undefined;
      stop();
      cleanUp();
    };
  }, [store, key, latest]);

  useEffect(() => {
    const run = runAfterRender.current;
    runAfterRender.current = undefined;
    run?.();
  }, [renderCount]);
}
