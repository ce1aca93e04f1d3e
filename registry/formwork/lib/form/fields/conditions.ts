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
  /** Those names, key by key. */
  servedTree: NameTree;
}

/** Which controls are under which conditions. */
interface Layout {
  /** The controls under each condition, at any depth. An outer condition comes before those inside it. */
  under: Map<Condition, Control[]>;
  /** The fields that are under any. */
  fields: FieldRecord[];
  /** For each name that can be hidden, the controls of which none may show for that. */
  controlsOf: Map<string, Control[]>;
  /** Those names, key by key. */
  tree: NameTree;
  /** For each condition, a control in the same row as it is. */
  anchors: Map<Condition, Control>;
  /** The lists that count as under a condition only because the controls of their rows are. */
  guesses: Set<Control>;
}

/** Some names, laid out as the values are, so that reading a value builds no name. */
interface NameTree {
  /** Set if one of them ends here. */
  name?: string;
  parts?: Map<PropertyKey, NameTree>;
}

/** One asking of the conditions. */
interface Round {
  layout: Layout;
  changeCount: number;
  values: FieldValues;
  /** Those values as the condition that is being asked sees them. */
  view?: FieldValues;
  /** Whether each condition holds, whatever those around it say. */
  answers: Map<Condition, boolean>;
  /** Those that are being asked. Each has read a value under the next. */
  asking: Condition[];
  /** Those whose answer depends on which was asked first. */
  circular: Set<Condition>;
  /** The keys that they have read, at any depth, and how many times they did. */
  reads: Reads;
  /** One has read none, so what it depends on is not known. */
  isOpaque?: boolean;
  /** The fields have been told. */
  isApplied?: boolean;
  /** One has thrown while a component was rendering. */
  hasThrown?: boolean;
  /** The names that show nowhere, once they have been asked for. */
  hidden?: string[];
}

interface Reads {
  keys: Set<PropertyKey>;
  count: number;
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
    servedTree: {},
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
    else if (cause === "input" && conditions.round) passOver(store, conditions.round, name);
  });
  return conditions;
}

/** Keeps the answers through an edit of a value that no condition has read, which most keystrokes are. */
function passOver(store: FormStore, round: Round, name: string): void {
  const { layout, answers, reads } = round;
  const isWhole = answers.size === layout.under.size && !round.isOpaque;
  if (!isWhole || round.changeCount !== store.changeCount - 1) return;
  let tree: NameTree | undefined = layout.tree;
  for (const key of name.split(".")) {
    // Reads are seen only in the groups that hold something which can be hidden.
    if (!tree?.parts) return;
    if (!reads.keys.has(key)) return void round.changeCount++;
    tree = tree.parts.get(key);
  }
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
  if (when === condition.when && round.layout.under.has(condition)) {
    const answer = tryAsking(conditions, condition);
    if (answer !== undefined) return answer;
  }
  const holds = (other: Condition): boolean =>
    other === condition || (tryAsking(conditions, other) ?? !other.isHidden);
  const view = hideValues(getValues(store), round.layout.tree, (name, value) =>
    isHidden(round.layout, name, holds) ? blankAt(store, round.layout, name, value) : value,
  );
  const answer = !!when(view);
  return round.circular.has(condition) ? (round.answers.get(condition) ?? answer) : answer;
}

/** A `when` may throw because it is about to render with its row's new index. If not, that render throws. */
function tryAsking(conditions: FormConditions, condition: Condition): boolean | undefined {
  const round = getRound(conditions);
  try {
    if (!round.hasThrown) askAll(conditions);
  } catch {
    round.hasThrown = true;
  }
  return round.answers.get(condition);
}

/**
 * Whether a condition holds in the server's HTML. No control has mounted there, so it goes by the
 * `names` of the conditions that have rendered before it.
 */
export function holdsOnServer(
  { store, served, servedNames, servedTree }: FormConditions,
  { id, when, names, isInHidden }: { id: string; when: When; names: string[]; isInHidden: boolean },
): boolean {
  if (served.has(id)) return served.get(id)!;
  const view = hideValues(store.serverValues ?? getValues(store), servedTree, (name, value) =>
    servedNames.get(name) === false ? toBlank(store, name, value) : value,
  );
  const holds = !!when(view);
  served.set(id, holds);
  for (const name of names) {
    servedNames.set(name, servedNames.get(name) || (holds && !isInHidden));
    addName(servedTree, name);
  }
  return holds;
}

/** The step of the follow-up that hides and shows fields. */
function updateConditions(store: FormStore, events: FormEvent[]): void {
  const conditions = getConditions(store);
  const round = askAll(conditions);
  const { layout, answers } = round;
  if (round.isApplied) return;
  round.isApplied = true;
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
  const round = askAll(conditions);
  const { layout, answers, values } = round;
  return (round.hidden ??= [...layout.controlsOf.keys()].filter(
    (name) =>
      isHidden(layout, name, (condition) => answers.get(condition)!) &&
      // An input that was never registered holds nothing of the form's.
      (conditions.store.fields.has(name) || get(values, name) !== undefined),
  ));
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
  if (round?.layout === layout && round.changeCount === store.changeCount) return round;
  return (conditions.round = {
    layout,
    changeCount: store.changeCount,
    values: getValues(store),
    answers: new Map(),
    asking: [],
    circular: new Set(),
    reads: { keys: new Set(), count: 0 },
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
  const { layout, values, answers, asking, circular, reads } = round;
  if (answers.has(condition)) return answers.get(condition)!;
  if (asking.includes(condition)) {
    const circle = asking.slice(asking.indexOf(condition));
    if (circle.length > 1) for (const member of circle) circular.add(member);
    return true;
  }

  const anchor = layout.anchors.get(condition)!;
  let holds = !condition.isHidden;
  asking.push(condition);
  try {
    if (!isInRow(anchor.name) || hasPlaceFor(values, anchor.name)) {
      round.view ??= hideValues(
        values,
        layout.tree,
        (name, value) => read(store, round, name, value),
        reads,
      );
      const { count } = reads;
      const isMoved = anchor.name !== anchor.renderedName;
      holds = !!condition.when(isMoved ? viewMoved(round.view, anchor) : round.view);
      round.isOpaque ||= reads.count === count;
    }
  } finally {
    asking.pop();
  }
  answers.set(condition, holds);
  return holds;
}

/** A value that can be hidden, as the condition that is being asked sees it. */
function read(store: FormStore, round: Round, name: string, value: unknown): unknown {
  const { layout, asking } = round;
  const [first] = layout.controlsOf.get(name) ?? [];
  // A condition that reads a list is in one of its rows, and not around them.
  if (layout.guesses.has(first) && first.condition === asking[asking.length - 1])
    layout.controlsOf.delete(name);
  const isOff = isHidden(layout, name, (condition) => ask(store, round, condition));
  return isOff ? blankAt(store, layout, name, value) : value;
}

/** `viewFromField`, but it reads a value only when `when` does, since that asks other conditions. */
function viewMoved(view: FieldValues, { name, renderedName }: Control): FieldValues {
  const [keys, oldKeys] = [name.split("."), renderedName.split(".")];
  function moveBack(group: unknown, depth: number): unknown {
    if (depth === keys.length || !isContainer(group)) return group;
    const [key, oldKey] = [keys[depth], oldKeys[depth]];
    return new Proxy(group, {
      get(target, asked) {
        if (asked === oldKey) return moveBack(target[key], depth + 1);
        return Reflect.get(target, asked === key && oldKey in target ? oldKey : asked);
      },
    });
  }
  return moveBack(view, 0) as FieldValues;
}

/** The values, with each one that the tree names passed through `read` whenever it is read. */
function hideValues(
  values: FieldValues,
  { parts }: NameTree,
  read: (name: string, value: unknown) => unknown,
  reads?: Reads,
): FieldValues {
  if (!parts) return values;
  // A group is the same object each time that it is read, as `indexOf` needs.
  let views: Map<unknown, FieldValues> | undefined;
  return new Proxy(values, {
    get(target, key) {
      if (reads) {
        reads.keys.add(key);
        reads.count++;
      }
      const tree = parts.get(key);
      const held: unknown = target[key as string];
      const value = tree?.name ? read(tree.name, held) : held;
      if (!tree?.parts || value !== held || !isContainer(value)) return value;
      views ??= new Map();
      if (!views.has(key)) views.set(key, hideValues(value, tree, read, reads));
      return views.get(key);
    },
  });
}

function addName(root: NameTree, name: string): void {
  let tree = root;
  for (const key of name.split(".")) {
    tree.parts ??= new Map();
    if (!tree.parts.has(key)) tree.parts.set(key, {});
    tree = tree.parts.get(key)!;
  }
  tree.name = name;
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
    tree: {},
    anchors: new Map(),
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
    // The control with the shortest name is in no row inside the condition.
    const anchor = layout.anchors.get(condition);
    if (!anchor || (control.name.length < anchor.name.length && !layout.guesses.has(control)))
      layout.anchors.set(condition, control);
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
      holders.push(...(byName.get(at) ?? []).filter(({ group }) => !group));
    }
    addName(layout.tree, name);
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
