import { set, type FieldValues } from "react-hook-form";

import type { PageEntry } from "@/registry/formwork/lib/form/engine/protocol";
import {
  getFeature,
  getPageNotes,
  getSchema,
  getStartingValue,
  getValues,
  hasPlaceFor,
  type Condition,
  type FormStore,
  type PageField,
  type PageNotes,
} from "@/registry/formwork/lib/form/engine/store";
import {
  copyValue,
  fromKeys,
  isContainer,
  isInRow,
  isPlainObject,
  nameIn,
  parentOf,
  remember,
} from "@/registry/formwork/lib/form/engine/values";
import type { Control } from "@/registry/formwork/lib/form/fields/other-controls";
import { viewFromField } from "@/registry/formwork/lib/form/fields/row-view";
import { choicesOf } from "@/registry/formwork/lib/form/formats/limits";

// Works out which names are hidden. A condition sees hidden values as blank, so reading one first asks
// the conditions over it. One that is being asked counts as holding, which brings every circle to rest.
// The last part does the same for a server's HTML, where nothing mounts.

type When = Condition["when"];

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
  const within: Layout["within"] = new Map();
  const holders: Layout["holders"] = new Map();
  const anchors: Layout["anchors"] = new Map();
  const wrappedLists: Layout["wrappedLists"] = new Map();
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
    named.set(name, [{ name, renderedName: name, scope: { condition }, options: { group: true } }]);
  }

  // A value also shows in any control inside it, and in one that holds it whole.
  for (const [name, own] of named) {
    if (!own.every(({ scope }) => scope.condition)) continue;
    const all = new Set([...own, ...within.get(name)!]);
    for (let at = parentOf(name); at; at = parentOf(at))
      for (const outer of named.get(at) ?? []) if (!outer.options.group) all.add(outer);
    holders.set(name, [...all]);
  }
  return { within, holders, anchors, wrappedLists };
}

function addTo(map: Map<string, Control[]>, name: string, control: Control): void {
  remember(map, name, () => []).push(control);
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
    round.answers.set(condition, askInRound(round, condition));
  }
  return round.answers.get(condition) ?? !condition.isHidden;
}

function askInRound(round: Round, condition: Condition): boolean | undefined {
  const anchor = round.layout.anchors.get(condition)!;
  if (isInRow(anchor.name) && !hasPlaceFor(round.values, anchor.name)) return undefined;
  return ask(condition.when, viewFromField(hideValues(round, condition, round.values), anchor));
}

/**
 * A `when` may throw for values that it has not rendered with, as before it renders with its row's
 * new index. If it is at fault, that render throws.
 */
function ask(when: When, values: FieldValues): boolean | undefined {
  try {
    return !!when(values);
  } catch {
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

/** What a value is before anything is entered, so that `values.tags.length` can still be read. */
function toBlank(store: FormStore, name: string, value: unknown): unknown {
  if (typeof value === "boolean" && !store.fields.has(name)) return false;
  const schema = getSchema(store, name);
  if (schema) return getStartingValue(schema, null);
  if (Array.isArray(value)) return [];
  if (!isPlainObject(value)) return typeof value === "string" ? "" : null;
  return fromKeys(Object.keys(value), (key) => toBlank(store, nameIn(name, key), value[key]));
}

// The action that gets a post cannot call a `when`. So the server's HTML says which values its
// conditions have read, and a post that changes one comes back with the fields that then show.

/** Notes a condition that a server is rendering. */
export function noteCondition(store: FormStore, condition: Condition, when: When): void {
  const notes = getPageNotes(store);
  const whens = getFeature(store, createPageConditions);
  // A store may outlast a request, and each page starts with new notes.
  if (!notes.judge) whens.clear();
  whens.set(condition, when);
  notes.judge = () => judge(store, notes.fields);
}

function createPageConditions(): Map<Condition, When> {
  return new Map();
}

function judge(store: FormStore, fields: PageField[]): ReturnType<Required<PageNotes>["judge"]> {
  const whens = getFeature(store, createPageConditions);
  const values = copyValue(getValues(store));
  const ended = new Set<Condition>();
  const isEnded = (condition?: Condition): boolean =>
    !!condition && (ended.has(condition) || isEnded(condition.parent));
  const isOff = ({ scope }: PageField): boolean => !!scope.hidden || isEnded(scope.condition);

  // A hidden value is blank, which may end another condition.
  let hidden = new Set<string>();
  for (let count = -1; count < ended.size;) {
    count = ended.size;
    hidden = listHidden(fields, isOff);
    for (const name of hidden) {
      const schema = hasPlaceFor(values, name) && getSchema(store, name);
      if (schema) set(values, name, getStartingValue(schema, null));
    }
    for (const [condition, when] of whens) if (ask(when, values) === false) ended.add(condition);
  }

  const asked: PageEntry["asked"] = {};
  for (const [condition, when] of whens) {
    if (isEnded(condition.parent)) continue;
    const names = listReads(when, values).filter((name) => getSchema(store, name));
    for (const name of names) {
      const alike = names.length === 1 ? listAlike(store, when, values, name) : [];
      asked[name] = alike.filter((choice) => asked[name]?.includes(choice) ?? true);
    }
  }
  return { hidden, asked };
}

/** The names that show in no field: neither in their own, nor in one inside them. */
function listHidden(fields: PageField[], isOff: (field: PageField) => boolean): Set<string> {
  const hidden = new Set(fields.map(({ name }) => name));
  for (const field of fields) {
    if (isOff(field)) continue;
    for (let name = field.name; name; name = parentOf(name)) hidden.delete(name);
  }
  return hidden;
}

/** The choices for the one value that `when` reads, under which it gives the same answer. */
function listAlike(store: FormStore, when: When, values: FieldValues, name: string): unknown[] {
  const answer = ask(when, values);
  return choicesOf(getSchema(store, name)!).filter((choice) => {
    const other = copyValue(values);
    set(other, name, choice);
    return ask(when, other) === answer && listReads(when, other).length === 1;
  });
}

/** The names that `when` reads. A list of plain values counts as one. */
function listReads(when: When, values: FieldValues): string[] {
  const names = new Set<string>();
  const watch = (group: FieldValues, at: string): FieldValues =>
    new Proxy(group, {
      get(target, key) {
        const value: unknown = Reflect.get(target, key);
        if (typeof key !== "string" || typeof value === "function") return value;
        if (isPlainObject(value) || (Array.isArray(value) && value.some(isContainer)))
          return watch(value, nameIn(at, key));
        names.add(nameIn(at, key));
        return value;
      },
    });
  ask(when, watch(values, ""));
  return [...names];
}
