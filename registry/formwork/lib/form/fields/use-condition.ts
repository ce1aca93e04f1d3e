"use client";

import {
  useContext,
  useId,
  useInsertionEffect,
  useLayoutEffect,
  useMemo,
  useReducer,
  useSyncExternalStore,
} from "react";
import type { FieldValues } from "react-hook-form";

import { getStore, getValues, type Condition } from "@/registry/formwork/lib/form/engine/store";
import { FieldScope } from "@/registry/formwork/lib/form/engine/use-field";
import { FormContext } from "@/registry/formwork/lib/form/engine/use-form";
import {
  commitScope,
  followConditions,
  holdsNow,
} from "@/registry/formwork/lib/form/fields/conditions";
import type { ConditionScope } from "@/registry/formwork/lib/form/fields/other-controls";
import { noteCondition } from "@/registry/formwork/lib/form/fields/page-conditions";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** The options of `useCondition`. */
interface ConditionOptions<Values> {
  /** Says whether the fields show. Default: they do. */
  when?: (values: Values) => unknown;
  /** They keep their values while they are hidden. Default: true. */
  preserve?: boolean;
  /** The step that they are in. Default: the one around them. */
  section?: string;
}

/** The value for a `FieldScope` inside the present one, whose fields show while `when` holds. */
export function useCondition<Values extends FieldValues>(
  form: FormLike<Values>,
  { when: given, preserve = true, section }: ConditionOptions<Values>,
): ConditionScope {
  const when = given as Condition["when"] | undefined;
  const store = getStore(form);
  const outer = useContext(FieldScope);
  const hasAction = useContext(FormContext)?.hasAction;
  const id = useId();
  followConditions(store);

  // A function written inline is new on each render. Only other source text means that React has
  // reused this component for another condition, which the fields of a closed tab must not follow.
  const source = when && String(when);
  const parent = outer.condition;
  const condition = useMemo(
    (): Condition | undefined => (source ? { when: () => true, parent } : undefined),
    [source, parent],
  );
  const ask = (): boolean => !when || holdsNow(store, condition!, when);
  const askAsServer = (): boolean => !when || !!when(store.page.serverValues ?? getValues(store));
  const holds = useSyncExternalStore(store.subscribe, ask, askAsServer);
  const hidden = !holds || !!outer.hidden;
  if (typeof window === "undefined" && when && hasAction) noteCondition(store, condition!, when);

  // What the other conditions hide is known once they have mounted, and React may paint before it asks.
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  useLayoutEffect(() => {
    if (ask() !== holds) renderAgain();
  });

  // Another `when` may be another row's. It makes a new scope, so the controls say their names again.
  const scope = useMemo(
    (): ConditionScope => ({
      hidden,
      section: section ?? outer.section,
      condition: condition ?? parent,
      id: when && id,
    }),
    [hidden, section, outer, condition, parent, when, id],
  );
  useInsertionEffect(
    () => commitScope(store, scope, when && { when, preserve }),
    [store, scope, when, preserve],
  );
  return scope;
}
