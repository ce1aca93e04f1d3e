"use client";

import { useContext, useInsertionEffect, useMemo } from "react";
import type { FieldValues } from "react-hook-form";

import { announceFields } from "@/registry/formwork/lib/form/core/follow-up";
import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import {
  getValues,
  type Condition,
  type FormStore,
  type Scope,
} from "@/registry/formwork/lib/form/core/store";
import { FieldScope } from "@/registry/formwork/lib/form/core/use-field";
import { useStoreSelector } from "@/registry/formwork/lib/form/core/use-form-store";
import { updateConditions } from "@/registry/formwork/lib/form/fields/conditions";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** The options of `useCondition`. */
export interface ConditionOptions<Values> {
  /** Says whether the fields show. Default: they do. */
  when?: (values: Values) => unknown;
  /** They keep their values while they are hidden. Default: true. */
  preserve?: boolean;
  /** The step that they are in. Default: the one around them. */
  section?: string;
}

const always = (): boolean => true;

/** The value for a `FieldScope` inside the present one, whose fields show while `when` holds. */
export function useCondition<Values extends FieldValues>(
  form: FormLike<Values>,
  { when = always, preserve = true, section }: ConditionOptions<Values>,
): Scope {
  const store = getStore(form);
  const outer = useContext(FieldScope);
  const isOff = useStoreSelector(store, () => !when(getValues(store) as Values));
  const hidden = isOff || !!outer.hidden;

  // A function written inline is new on each render. Only other source text means that React has
  // reused this component for another condition, which the fields of a closed tab must not follow.
  const source = String(when);
  const parent = outer.condition;
  const condition = useMemo(
    (): Condition | undefined => (source === String(always) ? undefined : { when: always, parent }),
    [source, parent],
  );
  useInsertionEffect(() => {
    if (condition) commitCondition(store, condition, { when: when as Condition["when"], preserve });
  }, [store, condition, when, preserve]);

  return useMemo(
    () => ({ hidden, section: section ?? outer.section, condition: condition ?? parent }),
    [hidden, section, outer.section, condition, parent],
  );
}

function commitCondition(store: FormStore, condition: Condition, latest: Condition): void {
  Object.assign(condition, latest);
  store.derivers.add(updateConditions);
  announceFields(store);
}
