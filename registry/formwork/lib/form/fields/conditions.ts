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
import { get, type FieldValues } from "react-hook-form";

import {
  announceFields,
  emit,
  findField,
  getErrors,
  getFeature,
  getSchema,
  getStartingValue,
  getStore,
  getValue,
  getValues,
  listFields,
  updateFieldRules,
  write,
  type Condition,
  type Feature,
  type FormEvent,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { FieldScope } from "@/registry/formwork/lib/form/engine/use-field";
import { FormContext } from "@/registry/formwork/lib/form/engine/use-form";
import {
  isContainer,
  isInRow,
  isWithin,
  parentOf,
} from "@/registry/formwork/lib/form/engine/values";
import {
  getLayout,
  hideValues,
  isHidden,
  isUnder,
  noteCondition,
  shows,
  type Layout,
  type Round,
} from "@/registry/formwork/lib/form/fields/hidden-values";
import {
  findOtherControls,
  followOtherControls,
  type ConditionScope,
  type Control,
  type OtherControls,
} from "@/registry/formwork/lib/form/fields/other-controls";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// After each change the form asks every condition whether its controls show, and hides and shows them.
// It does so itself, and does not wait for a render, because the `Conditional` may be in a tab that is closed.

interface Conditions extends Feature {
  others: OtherControls;
  /** Missing once controls may have come, gone or moved. */
  layout?: Layout;
  /** The latest round, with the store's `changeCount` then, and the names that it hides. */
  round?: Round & { changeCount: number; hidden?: string[] };
  /** The conditions that have ended in this follow-up, each with whether its values stay. */
  ended: Map<Condition, boolean>;
}

/**
 * The value for a `FieldScope` inside the present one, whose fields show while `when` holds. With
 * `preserve` they keep their values while they are hidden. `section` is the step that they are in.
 */
export function useCondition<Values extends FieldValues>(
  form: FormLike<Values>,
  options: { when?: (values: Values) => unknown; preserve?: boolean; section?: string },
): ConditionScope {
  const { preserve = true, section } = options;
  const when = options.when as Condition["when"] | undefined;
  const store = getStore(form);
  const outer = useContext(FieldScope);
  const hasAction = useContext(FormContext)?.hasAction;
  const id = useId();
  // It has to be listening before the controls under this condition render.
  getFeature(store, createConditions);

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

function createConditions(store: FormStore): Conditions {
  const conditions: Conditions = {
    others: followOtherControls(store),
    ended: new Map(),
    afterDerive: () => clearEnded(store, conditions.ended),
    // A `register`ed input mounts unheard, so it is looked for when it is edited, and before a submit.
    beforeSubmit: () => (conditions.layout = undefined),
  };
  store.events.listeners.add((event) => {
    if (changesLayout(store, event, conditions.layout)) conditions.layout = undefined;
  });
  return conditions;
}

function changesLayout(store: FormStore, event: FormEvent, layout?: Layout): boolean {
  if (event.type !== "change") return event.type === "fields";
  if (event.cause === "input") return !layout?.within.has(event.name);
  return !!event.getNewName || isContainer(getValue(store, event.name));
}

/** Takes what the latest render of a `Conditional` or a `Step` said, until the result is called. */
function commitScope(store: FormStore, scope: ConditionScope, latest?: Condition): () => void {
  const conditions = getFeature(store, createConditions);
  scope.isMounted = true;
  if (latest) {
    conditions.others.byId.set(scope.id, Object.assign(scope.condition!, latest));
    conditions.layout = undefined;
    conditions.derive = (events) => updateConditions(store, events);
    conditions.listHidden = () => listHidden(store);
    announceFields(store);
  }
  return () => {
    scope.isMounted = false;
    conditions.others.byId.delete(scope.id);
  };
}

/** Whether a `when` that is rendering holds. It may be newer than the one that the form asks. */
function holdsNow(store: FormStore, condition: Condition, when: Condition["when"]): boolean {
  const round = getRound(store);
  const answer = when === condition.when ? round.answers.get(condition) : undefined;
  return answer ?? !!when(hideValues(round, condition, getValues(store)));
}

/** Asks the conditions, unless nothing has changed since it last did. */
function getRound(store: FormStore): NonNullable<Conditions["round"]> {
  const conditions = getFeature(store, createConditions);
  const { others, round } = conditions;
  const { changeCount } = store.events;
  if (round && round.layout === conditions.layout && round.changeCount === changeCount)
    return round;

  const layout = (conditions.layout ??= getLayout(
    // Until a condition has mounted, no control is under one.
    conditions.derive ? [...listFields(store), ...findOtherControls(others)] : [],
    others.lists,
  ));
  conditions.round = { store, layout, changeCount, values: getValues(store), answers: new Map() };
  // The order is always the same, so that a circle always ends the same way.
  for (const condition of layout.anchors.keys()) shows(conditions.round, condition);
  return conditions.round;
}

function listHidden(store: FormStore): string[] {
  const round = getRound(store);
  // An input that was never registered holds nothing of the form's.
  const isHeld = (name: string): boolean =>
    store.fields.has(name) || get(round.values, name) !== undefined;
  return (round.hidden ??= [...round.layout.holders.keys()].filter(
    (name) => isHidden(round, name) && isHeld(name),
  ));
}

/** The step of the follow-up that hides and shows fields. */
function updateConditions(store: FormStore, events: FormEvent[]): void {
  const { ended } = getFeature(store, createConditions);
  const round = getRound(store);
  // What has just been loaded is its own starting value.
  const isLoad = events.some((event) => event.type === "change" && event.cause === "data");
  for (const condition of round.layout.anchors.keys()) {
    const isOff = !shows(round, condition);
    if (!isOff) ended.delete(condition);
    else if (condition.isHidden === false) ended.set(condition, condition.preserve || isLoad);
    condition.isHidden = isOff;
  }

  let hasChanged = false;
  for (const named of store.fields.values()) {
    for (const field of named) {
      const isOff = field.scope.condition?.isHidden;
      if (isOff === undefined || isOff === !!field.isHidden) continue;
      updateFieldRules(store, field, isOff);
      hasChanged = true;
    }
  }
  if (hasChanged) emit(store, { type: "fields" });
}

/** This waits for the follow-up to rest, since a condition may end for a moment on a total that is out of date. */
function clearEnded(store: FormStore, ended: Conditions["ended"]): void {
  if (ended.size === 0) return;
  const { holders } = getRound(store).layout;
  const controls = listHidden(store).flatMap((name) =>
    holders.get(name)!.filter((control) => control.name === name),
  );
  for (const [condition, keepsValues] of ended) {
    ended.delete(condition);
    const gone = controls.filter(({ scope }) => isUnder(scope.condition, condition));
    onHide(store, gone, keepsValues);
  }
}

/** A control that now shows nowhere loses its error and, unless it is to be preserved, its value. */
function onHide(store: FormStore, gone: Control[], keepsValues: boolean): void {
  const errors = getErrors(store).filter(
    (error) => gone.some(({ name }) => isWithin(error.name, name)) && !findField(store, error.name),
  );
  store.form.clearErrors(errors.map(({ key }) => key));
  if (keepsValues) return;

  const groups = gone.filter(({ options }) => options.group);
  for (const name of new Set(gone.map((control) => control.name))) {
    if (!groups.some((group) => isWithin(parentOf(name), group.name))) restoreStart(store, name);
  }
}

function restoreStart(store: FormStore, name: string): void {
  // The starting value at a row's index may be another row's by now.
  const given: unknown = isInRow(name) ? undefined : get(store.state.defaultValues, name);
  const schema = getSchema(store, name);
  const value = schema ? getStartingValue(schema, given) : (given ?? null);
  write(store, { name, cause: "derived" }, () => {
    store.form.setValue(name, value, { shouldDirty: true });
  });
}
