import type { FieldValues } from "react-hook-form";

import {
  getSchema,
  getStartingValue,
  hasPlaceFor,
  type Condition,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import {
  isContainer,
  isInRow,
  isPlainObject,
  nameIn,
  parentOf,
} from "@/registry/formwork/lib/form/engine/values";
import type { Control } from "@/registry/formwork/lib/form/fields/other-controls";

// Works out which names are hidden. A condition sees hidden values as blank, so reading one first asks
// the conditions over it. One that is being asked counts as holding, which brings every circle to rest.

/** Which controls are under which conditions. */
export interface Layout {
  /** The controls at or inside each name. */
  within: Map<string, Control[]>;
  /** For each name that can be hidden, the controls that would show it. */
  holders: Map<string, Control[]>;
  /** For each condition, a control in the same row as it is. */
  anchors: Map<Condition, Control>;
  /** The lists that are under a condition only because all the controls of their rows are. */
  wrappedLists: Map<string, Condition>;
}

/** One asking of the conditions. */
export interface Round {
  store: FormStore;
  layout: Layout;
  values: FieldValues;
  /** Whether each holds, whatever those around it say. It is undefined if its `when` could not tell. */
  answers: Map<Condition, boolean | undefined>;
}

/** Sorts a form's controls. `lists` are the names of `useFieldArray`, which is often called above its rows. */
export function getLayout(controls: Control[], lists: Set<string>): Layout {
  const layout: Layout = {
    within: new Map(),
    holders: new Map(),
    anchors: new Map(),
    wrappedLists: new Map(),
  };
  const { within, holders, anchors, wrappedLists } = layout;
  const named = new Map<string, Control[]>();
  for (const control of controls) {
    addTo(named, control.name, control);
    for (let at = control.name; at; at = parentOf(at)) addTo(within, at, control);
    // The control with the shortest name is in no row inside the condition.
    for (let at = control.scope.condition; at; at = at.parent)
      if (control.name.length < (anchors.get(at)?.name.length ?? Infinity))
        anchors.set(at, control);
  }

  for (const name of lists) {
    const parts = within.get(name) ?? [];
    let condition = named.has(name) ? undefined : parts[0]?.scope.condition;
    while (condition && !parts.every((part) => isUnder(part.scope.condition, condition!)))
      condition = condition.parent;
    if (!condition) continue;
    wrappedLists.set(name, condition);
    addTo(named, name, {
      name,
      renderedName: name,
      scope: { condition },
      options: { group: true },
    });
  }

  // A value also shows in any control inside it, and in one that holds it whole.
  for (const [name, own] of named) {
    if (!own.every(({ scope }) => scope.condition)) continue;
    const all = new Set([...own, ...within.get(name)!]);
    for (let at = parentOf(name); at; at = parentOf(at))
      for (const outer of named.get(at) ?? []) if (!outer.options.group) all.add(outer);
    holders.set(name, [...all]);
  }
  return layout;
}

function addTo(map: Map<string, Control[]>, name: string, control: Control): void {
  if (map.has(name)) map.get(name)!.push(control);
  else map.set(name, [control]);
}

/** True when `inner` is `outer`, or lies inside it. */
export function isUnder(inner: Condition | undefined, outer: Condition): boolean {
  return !!inner && (inner === outer || isUnder(inner.parent, outer));
}

/** True when no control shows a name. `asker` sees its own controls as showing. */
export function isHidden(round: Round, name: string, asker?: Condition): boolean {
  const { holders, wrappedLists } = round.layout;
  // A condition that reads a list is in one of its rows, and not around them.
  if (asker && wrappedLists.get(name) === asker) holders.delete(name);
  const isOff = holders.get(name)?.every(({ scope }) => !shows(round, scope.condition, asker));
  return !!isOff && holders.has(name);
}

/** True when a condition holds, and so do those around it. */
export function shows(round: Round, condition?: Condition, asker?: Condition): boolean {
  if (!condition) return true;
  if (!shows(round, condition.parent, asker)) return false;
  if (condition === asker) return true;
  if (!round.answers.has(condition)) {
    round.answers.set(condition, true);
    round.answers.set(condition, ask(round, condition));
  }
  return round.answers.get(condition) ?? !condition.isHidden;
}

function ask(round: Round, condition: Condition): boolean | undefined {
  const { name, renderedName } = round.layout.anchors.get(condition)!;
  if (isInRow(name) && !hasPlaceFor(round.values, name)) return undefined;
  const view = hideValues(round, condition, round.values);
  try {
    return !!condition.when(
      name === renderedName ? view : moveBack(view, name.split("."), renderedName.split(".")),
    );
  } catch {
    // It may be about to render with its row's new index. If not, that render throws.
    return undefined;
  }
}

/** A group of values as `asker` sees it. */
export function hideValues(
  round: Round,
  asker: Condition,
  group: FieldValues,
  at = "",
): FieldValues {
  // A group is the same object each time that it is read, as `indexOf` needs.
  let views: Map<string, FieldValues> | undefined;
  return new Proxy(group, {
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      if (typeof key !== "string") return value;
      const name = nameIn(at, key);
      if (isHidden(round, name, asker))
        return (
          round.layout.holders.get(name)![0].options.blank ?? toBlank(round.store, name, value)
        );
      if (!isContainer(value) || !round.layout.within.has(name) || Object.isFrozen(value))
        return value;
      views ??= new Map();
      if (!views.has(key)) views.set(key, hideValues(round, asker, value, name));
      return views.get(key);
    },
  });
}

/** As `viewFromField`, but it reads a value only when `when` does, since that asks other conditions. */
function moveBack(
  group: FieldValues,
  [key, ...keys]: string[],
  [oldKey, ...oldKeys]: string[],
): FieldValues {
  if (key === undefined || !isContainer(group)) return group;
  return new Proxy(group, {
    get: (target, asked) =>
      asked === oldKey
        ? moveBack(target[key] as FieldValues, keys, oldKeys)
        : Reflect.get(target, asked === key && oldKey in target ? oldKey : asked),
  });
}

/** What a value is before anything is entered, so that `values.tags.length` can still be read. */
function toBlank(store: FormStore, name: string, value: unknown): unknown {
  if (typeof value === "boolean" && !store.fields.has(name)) return false;
  const schema = getSchema(store, name);
  if (schema) return getStartingValue(schema, null);
  if (Array.isArray(value)) return [];
  if (!isPlainObject(value)) return typeof value === "string" ? "" : null;
  const keys = Object.keys(value);
  return Object.fromEntries(
    keys.map((key) => [key, toBlank(store, nameIn(name, key), value[key])]),
  );
}
