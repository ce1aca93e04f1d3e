import { get, type FieldValues } from "react-hook-form";

import { write } from "@/registry/formwork/lib/form/core/connection";
import { getErrors } from "@/registry/formwork/lib/form/core/error-list";
import { emit } from "@/registry/formwork/lib/form/core/events";
import {
  findField,
  hasPlaceFor,
  hiddenNames,
  updateFieldRules,
} from "@/registry/formwork/lib/form/core/field-rules";
import { announceFields } from "@/registry/formwork/lib/form/core/follow-up";
import {
  getSchema,
  getValue,
  getValues,
  type Condition,
  type FieldRecord,
  type FormEvent,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import {
  findOtherControls,
  followOtherControls,
  moveOtherControls,
  type Control,
  type OtherControls,
} from "@/registry/formwork/lib/form/fields/other-controls";
import { viewFromField } from "@/registry/formwork/lib/form/fields/row-view";
import { getStartingValue } from "@/registry/formwork/lib/form/schema/starting-values";
import { isInRow, isWithin, nameIn, parentOf } from "@/registry/formwork/lib/form/shared/names";
import { isContainer, isPlainObject } from "@/registry/formwork/lib/form/shared/values";

// After each change the form asks every condition whether its controls show. It does so itself, and
// does not wait for a render, because the `Conditional` may be in a tab that is closed. A condition
// sees hidden values as blank, so reading one first asks the conditions over it. One that is already
// being asked counts as holding, which brings every circle to rest.

type When = Condition["when"];

/** The conditions of one form. */
export interface FormConditions {
  store: FormStore;
  others: OtherControls;
  /** The conditions whose render was committed, and not thrown away. */
  committed: WeakSet<Condition>;
  /** Missing once controls may have come, gone or moved. */
  layout?: Layout;
  /** What the conditions have said of the present values. */
  round?: Round;
  /** What each condition said for the server's HTML, by its id. */
  served: Map<string, boolean>;
  /** Whether that HTML shows a name, for those that are known to be under a condition. */
  servedNames: Map<string, boolean>;
}

/** Which controls are under which conditions. */
interface Layout {
  /** The controls under each condition, at any depth. An outer condition comes before those inside it. */
  under: Map<Condition, Control[]>;
  /** The fields that are under any. */
  fields: FieldRecord[];
  /** For each name that can be hidden, the controls of which none may show for that. */
  controlsOf: Map<string, Control[]>;
  /** The groups that those names are in. */
  groups: Set<string>;
  /** The lists that count as under a condition only because the controls of their rows are. */
  guesses: Set<Control>;
}

/** One asking of the conditions. */
interface Round {
  layout: Layout;
  revision: number;
  values: FieldValues;
  /** Whether each condition holds, whatever those around it say. */
  answers: Map<Condition, boolean>;
  /** Those that are being asked. Each has read a value under the next. */
  asking: Condition[];
  /** Those whose answer depends on which was asked first. */
  circular: Set<Condition>;
}

const conditionsByStore = new WeakMap<FormStore, FormConditions>();

/** The conditions of a form. Call it while rendering, before the controls under one do. */
export function getConditions(store: FormStore): FormConditions {
  const known = conditionsByStore.get(store);
  if (known) return known;
  const conditions: FormConditions = {
    store,
    others: followOtherControls(store),
    committed: new WeakSet(),
    served: new Map(),
    servedNames: new Map(),
  };
  conditionsByStore.set(store, conditions);

  const editedNames = new Set<string>();
  store.listeners.add((event) => {
    if (event.type === "fields") conditions.layout = undefined;
    if (event.type !== "change") return;
    const { name, cause, getNewName } = event;
    if (getNewName) moveOtherControls(conditions.others, getNewName);
    // An input that is no field may have mounted unheard.
    const isNew = cause === "input" && !store.fields.has(name) && !editedNames.has(name);
    if (isNew) editedNames.add(name);
    if (isNew || getNewName || (cause !== "input" && isContainer(getValue(store, name))))
      conditions.layout = undefined;
  });
  return conditions;
}

/** Takes what a condition's latest render said, until the result is called. */
export function commitCondition(
  conditions: FormConditions,
  condition: Condition,
  { id, ...latest }: Condition & { id: string },
): () => void {
  const { store, others } = conditions;
  Object.assign(condition, latest);
  conditions.committed.add(condition);
  conditions.layout = undefined;
  others.conditions.set(id, condition);
  store.derivers.add(updateConditions);
  hiddenNames.set(store, () => listHidden(conditions));
  announceFields(store);
  return () => void others.conditions.delete(id);
}

/** Whether a `when` that is rendering holds. It may be newer than the one that the form asks. */
export function holdsNow(conditions: FormConditions, condition: Condition, when: When): boolean {
  const { store } = conditions;
  const round = getRound(conditions);
  let isSettled = false;
  function holds(other: Condition): boolean {
    if (other === condition) return true;
    try {
      if (!isSettled) askAll(conditions);
      isSettled = true;
      return round.answers.get(other)!;
    } catch {
      // It may be about to render with its row's new index. If not, that render throws.
      return !other.isHidden;
    }
  }
  const view = hideValues(round.values, round.layout.groups, (name, value) =>
    isHidden(round.layout, name, holds) ? blankAt(store, round.layout, name, value) : value,
  );
  const answer = !!when(view);
  return round.circular.has(condition) ? (round.answers.get(condition) ?? answer) : answer;
}

/**
 * Whether a condition holds in the server's HTML. No control has mounted there, so it goes by the
 * `names` of the conditions that have rendered before it.
 */
export function holdsOnServer(
  { store, served, servedNames }: FormConditions,
  { id, when, names, isInHidden }: { id: string; when: When; names: string[]; isInHidden: boolean },
): boolean {
  if (served.has(id)) return served.get(id)!;
  const view = hideValues(store.serverValues ?? getValues(store), undefined, (name, value) =>
    servedNames.get(name) === false ? toBlank(store, name, value) : value,
  );
  const holds = !!when(view);
  served.set(id, holds);
  for (const name of names) servedNames.set(name, servedNames.get(name) || (holds && !isInHidden));
  return holds;
}

/** The step of the follow-up that hides and shows fields. */
function updateConditions(store: FormStore, events: FormEvent[]): void {
  const conditions = getConditions(store);
  const { layout, answers } = askAll(conditions);
  const newlyHidden: Condition[] = [];
  let hasChanged = false;
  for (const condition of layout.under.keys()) {
    const isHidden = !!condition.parent?.isHidden || !answers.get(condition);
    if (isHidden && condition.isHidden === false) newlyHidden.push(condition);
    hasChanged ||= isHidden !== !!condition.isHidden;
    condition.isHidden = isHidden;
  }
  for (const field of layout.fields) {
    const { isHidden } = field.scope.condition ?? {};
    if (store.hiddenFields.has(field) === !!isHidden || !store.fields.get(field.name)?.has(field))
      continue;
    updateFieldRules(store, field, !!isHidden);
    hasChanged = true;
  }

  // What has just been loaded is its own starting value.
  const isLoad = events.some((event) => event.type === "change" && event.cause === "data");
  const hidden = new Set(newlyHidden.length > 0 ? listHidden(conditions) : []);
  for (const condition of newlyHidden) {
    const gone = layout.under.get(condition)!.filter(({ name }) => hidden.has(name));
    onHide(store, gone, { keepValues: condition.preserve || isLoad });
  }
  if (hasChanged) emit(store, { type: "fields" });
}

/** The names that show nowhere. */
function listHidden(conditions: FormConditions): string[] {
  const { layout, answers, values } = askAll(conditions);
  return [...layout.controlsOf.keys()].filter(
    (name) =>
      isHidden(layout, name, (condition) => answers.get(condition)!) &&
      // An input that was never registered holds nothing of the form's.
      (conditions.store.fields.has(name) || get(values, name) !== undefined),
  );
}

function isHidden(layout: Layout, name: string, holds: (condition: Condition) => boolean): boolean {
  const shows = (condition?: Condition): boolean =>
    !condition || (shows(condition.parent) && holds(condition));
  // Asking a condition may show that a guess was wrong, and take its name away.
  const isOff = layout.controlsOf.get(name)?.every((control) => !shows(control.condition));
  return !!isOff && layout.controlsOf.has(name);
}

function getRound(conditions: FormConditions): Round {
  const { store, round } = conditions;
  const layout = (conditions.layout ??= getLayout(conditions));
  if (round?.layout === layout && round.revision === store.revision) return round;
  return (conditions.round = {
    layout,
    revision: store.revision,
    values: getValues(store),
    answers: new Map(),
    asking: [],
    circular: new Set(),
  });
}

/** Asks every condition, always in the same order, so that a circle always ends the same way. */
function askAll(conditions: FormConditions): Round {
  const round = getRound(conditions);
  const { under } = round.layout;
  if (round.answers.size < under.size)
    for (const condition of under.keys()) ask(conditions.store, round, condition);
  return round;
}

function ask(store: FormStore, round: Round, condition: Condition): boolean {
  const { layout, values, answers, asking, circular } = round;
  if (answers.has(condition)) return answers.get(condition)!;
  if (asking.includes(condition)) {
    const circle = asking.slice(asking.indexOf(condition));
    if (circle.length > 1) for (const member of circle) circular.add(member);
    return true;
  }

  // The control with the shortest name is in the same row as the condition, and in no row inside it.
  const outermost = layout.under
    .get(condition)!
    .reduce((a, b) => (b.name.length < a.name.length && !layout.guesses.has(b) ? b : a));
  function read(renderedName: string, value: unknown): unknown {
    const name = toPresentName(renderedName, outermost);
    const [first] = layout.controlsOf.get(name) ?? [];
    // A condition that reads a list is in one of its rows, and not around them.
    if (first?.condition === condition && layout.guesses.has(first)) layout.controlsOf.delete(name);
    const isOff = first && isHidden(layout, name, (other) => ask(store, round, other));
    return isOff ? blankAt(store, layout, name, value) : value;
  }

  let holds = !condition.isHidden;
  asking.push(condition);
  try {
    const groups = outermost.name === outermost.renderedName ? layout.groups : undefined;
    if (!isInRow(outermost.name) || hasPlaceFor(values, outermost.name))
      holds = !!condition.when(hideValues(viewFromField(values, outermost), groups, read));
  } finally {
    asking.pop();
  }
  answers.set(condition, holds);
  return holds;
}

/** What a name in `viewFromField` is in the form. */
function toPresentName(name: string, control: Control): string {
  if (control.name === control.renderedName) return name;
  const [keys, now, before] = [name, control.name, control.renderedName].map((at) => at.split("."));
  for (const [depth, key] of keys.entries()) {
    if (key === before[depth]) keys[depth] = now[depth];
    else {
      if (key === now[depth]) keys[depth] = before[depth];
      break;
    }
  }
  return keys.join(".");
}

/** The values as `read` gives each, when it is read. Outside `groups`, if given, they are as they are. */
function hideValues(
  values: FieldValues,
  groups: Set<string> | undefined,
  read: (name: string, value: unknown) => unknown,
  group = "",
): FieldValues {
  if (groups && !groups.has(group)) return values;
  // A group is the same object each time that it is read, as `indexOf` needs.
  const parts = new Map<string, unknown>();
  return new Proxy(values, {
    get(target, key) {
      if (typeof key === "symbol") return Reflect.get(target, key);
      if (!parts.has(key)) {
        const name = nameIn(group, key);
        const part = read(name, target[key]);
        parts.set(key, isContainer(part) ? hideValues(part, groups, read, name) : part);
      }
      return parts.get(key);
    },
  });
}

function blankAt(store: FormStore, layout: Layout, name: string, value: unknown): unknown {
  return layout.controlsOf.get(name)![0].blank ?? toBlank(store, name, value);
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

function getLayout({ store, others, committed }: FormConditions): Layout {
  const layout: Layout = {
    under: new Map(),
    fields: [],
    controlsOf: new Map(),
    groups: new Set(),
    guesses: new Set(),
  };
  if (!store.derivers.has(updateConditions)) return layout;
  const controls: Control[] = [];
  for (const named of store.fields.values()) {
    for (const field of named) {
      const { name, renderedName, scope, options } = field;
      const { condition } = scope;
      controls.push({ name, renderedName, condition, group: options.group, blank: options.blank });
      if (condition) layout.fields.push(field);
    }
  }
  for (const control of findOtherControls(others))
    if (!control.condition || committed.has(control.condition)) controls.push(control);
  for (const guess of guessLists(others.lists, controls)) {
    layout.guesses.add(guess);
    controls.push(guess);
  }

  function addUnder(condition: Condition | undefined, control: Control): void {
    if (!condition) return;
    addUnder(condition.parent, control);
    addTo(layout.under, condition, control);
  }
  const byName = new Map<string, Control[]>();
  for (const control of controls) {
    addUnder(control.condition, control);
    addTo(byName, control.name, control);
  }

  // A value also shows in a control that holds it whole, and a group in any control inside it.
  for (const [name, named] of byName) {
    if (!named.every((control) => control.condition)) continue;
    const holders = [...named];
    for (let at = parentOf(name); at; at = parentOf(at)) {
      layout.groups.add(at);
      holders.push(...(byName.get(at) ?? []).filter(({ group }) => !group));
    }
    layout.groups.add("");
    layout.controlsOf.set(name, holders);
  }
  for (const control of controls) {
    for (let at = parentOf(control.name); at; at = parentOf(at))
      if (byName.get(at)?.[0].group) layout.controlsOf.get(at)?.push(control);
  }
  return layout;
}

/** `useFieldArray` is often called above a `Conditional` that has all of its rows, and so has the list. */
function guessLists(lists: Set<string>, controls: Control[]): Control[] {
  const inside = new Map<string, Control[]>();
  for (const control of lists.size > 0 ? controls : []) {
    for (let at = control.name; at; at = parentOf(at))
      if (lists.has(at)) addTo(inside, at, control);
  }
  return [...inside].flatMap(([name, parts]) => {
    let { condition } = parts[0];
    while (condition && !parts.every((part) => isUnder(part.condition, condition!)))
      condition = condition.parent;
    if (!condition || parts.some((part) => part.name === name)) return [];
    return { name, renderedName: name, condition, group: true };
  });
}

function isUnder(inner: Condition | undefined, outer: Condition): boolean {
  return !!inner && (inner === outer || isUnder(inner.parent, outer));
}

function addTo<Key>(map: Map<Key, Control[]>, key: Key, control: Control): void {
  if (map.has(key)) map.get(key)!.push(control);
  else map.set(key, [control]);
}

/** A control that now shows nowhere loses its error and, unless it is to be preserved, its value. */
function onHide(store: FormStore, gone: Control[], { keepValues }: { keepValues: boolean }): void {
  const errors = getErrors(store).filter(
    (error) => gone.some(({ name }) => isWithin(error.name, name)) && !findField(store, error.name),
  );
  store.form.clearErrors(errors.map(({ key }) => key));
  if (keepValues) return;

  const groups = gone.filter(({ group }) => group);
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
