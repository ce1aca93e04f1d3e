import { use } from "react";
import { get } from "react-hook-form";

import {
  announceFields,
  getValues,
  hasMountedField,
  hasPlaceFor,
  type Condition,
  type FieldRecord,
  type FormStore,
  type Scope,
} from "@/registry/formwork/lib/form/engine/store";
import { FieldScope } from "@/registry/formwork/lib/form/engine/use-field";
import { parentOf } from "@/registry/formwork/lib/form/engine/values";

// A field tells the form which condition it is under. react-hook-form's own controls do not, so this
// file finds out: an input by where it is on the page, and a `Controller` or a `useFieldArray` by where
// it renders. Like a field's rules, that outlasts a closed tab.

/** What a `Conditional` or a `Step` says of the controls in it. */
export interface ConditionScope extends Scope {
  /** The `data-condition` of its fieldset, by which the form finds the `register`ed inputs there. */
  id?: string;
  /** Missing until its render is committed, and false once that is replaced or gone. */
  isMounted?: boolean;
}

/** Anything that edits a value: a field, an input with its element, or a hook. */
export interface Control extends Pick<FieldRecord, "name" | "renderedName" | "options"> {
  scope: ConditionScope;
  element?: Element | null;
}

/** What is known of one form's controls that are no fields. */
export interface OtherControls {
  store: FormStore;
  controls: Control[];
  /** The names that `useFieldArray` has been called with. */
  lists: Set<string>;
  /** The mounted conditions, by the `data-condition` of their fieldsets. */
  byId: Map<string | undefined, Condition>;
}

const INPUTS = "input[name], select[name], textarea[name]";

// Nothing says when a hook under no condition has unmounted, so it lasts as long as its row.
const OUTSIDE: ConditionScope = { isMounted: true };

/** Starts to note where a form's other controls are. Call it while rendering, before they do. */
export function followOtherControls(store: FormStore): OtherControls {
  const others: OtherControls = { store, controls: [], lists: new Set(), byId: new Map() };
  hearControllers(others);
  hearFieldArrays(others);
  store.events.listeners.add((event) => {
    if (event.type !== "change" || !event.getNewName) return;
    for (const control of others.controls) control.name = event.getNewName(control.name) ?? "";
    others.controls = others.controls.filter(({ name }) => name);
  });
  return others;
}

/** Looks at the page, and gives the other controls as they are now. */
export function findOtherControls(others: OtherControls): Control[] {
  const { store } = others;
  const values = getValues(store);
  // A reset gives react-hook-form a new set of lists.
  hearFieldArrays(others);
  const inputs = noteInputs(others);
  // It is undefined for a hook whose render is not committed, and may never be.
  const isMounted = (control: Control): boolean | undefined =>
    control.element
      ? inputs.has(control)
      : control.scope.isMounted && hasPlaceFor(values, control.name);
  const taken = new Set(others.controls.filter(isMounted).map(({ name }) => name));
  const hasEnded = ({ name }: Control): boolean =>
    taken.has(name) || hasMountedField(store, name) || get(values, name) === undefined;

  others.controls = others.controls.filter((one) => isMounted(one) !== false || !hasEnded(one));
  return others.controls.filter((control) => isMounted(control) !== undefined);
}

/** Notes the inputs of each form that has a condition's fieldset, and gives them. */
function noteInputs({ store, byId, controls }: OtherControls): Set<Control> {
  // They are looked for by their attribute, since a tab that starts out hidden has no refs.
  const own = findRoots(store)
    .flatMap((root) => [...root.querySelectorAll<HTMLFieldSetElement>("[data-condition]")])
    .filter(({ dataset }) => byId.has(dataset.condition));
  const marked = new Set(own.map(({ dataset }) => byId.get(dataset.condition)));
  const inputs = new Set<Control>();

  for (const form of new Set(own.map((fieldset) => fieldset.form ?? fieldset))) {
    for (const element of form.querySelectorAll<HTMLInputElement>(INPUTS)) {
      const { name, type } = element;
      const id = element.closest<HTMLElement>("[data-condition]")?.dataset.condition;
      const condition = byId.get(id);
      if (type === "hidden" && !condition) continue;
      if (isPartOfField(store, name, condition, marked)) continue;
      // React may reuse an element, as between two tabs. Its old name stays under its old condition.
      const known = controls.find(
        (one) =>
          one.element === element && one.renderedName === name && one.scope.condition === condition,
      );
      const control = known ?? {
        name,
        renderedName: name,
        scope: { condition },
        options: {},
        element,
      };
      if (!known) controls.push(control);
      inputs.add(control);
    }
  }
  return inputs;
}

/** The document, and any shadow root or frame that a field is in. */
function findRoots(store: FormStore): ParentNode[] {
  const roots = [...store.fields.values()].map(([field]) => field.element?.getRootNode?.());
  return [...new Set([document, ...roots])].filter(Boolean) as ParentNode[];
}

/** True when a field under the same fieldset has an input's name, or holds the value around it. */
function isPartOfField(
  store: FormStore,
  name: string,
  condition: Condition | undefined,
  marked: Set<unknown>,
): boolean {
  for (let at = name; at; at = parentOf(at)) {
    for (const { isMounted, scope, options } of store.fields.get(at) ?? []) {
      // An edited copy of `Conditional` may not mark its fieldset.
      let around = scope.condition;
      while (around && !marked.has(around)) around = around.parent;
      if (isMounted && around === condition && (at === name || !options.group)) return true;
    }
  }
  // A name that starts with "$" is a field's marker, or React's.
  return name.startsWith("$");
}

/** `useController` calls `control.register` with a `value` each time that it renders. */
function hearControllers(others: OtherControls): void {
  const { control } = others.store.form;
  const { register } = control;
  // Those that have rendered before the form's first condition are under none. As one mounts, it
  // registers again and sets `_c`, which tells it from an input that was registered with a `value`.
  const early = new Set<string>();
  for (const name of control._names.mount) {
    const field: object = get(control._fields, `${name}._f`, {});
    if ("_c" in field) noteHook(others, name, OUTSIDE);
    else if ("value" in field) early.add(name);
  }
  control.register = (name, options) => {
    const scope = options && "value" in options && callIfRendering(useScope);
    if (scope) noteHook(others, name, scope.condition ? scope : OUTSIDE);
    else if (early.delete(name)) noteHook(others, name, OUTSIDE);
    return register(name, options);
  };
}

/** `useFieldArray` adds its name to the control's set of lists each time that it renders. */
function hearFieldArrays(others: OtherControls): void {
  const lists = others.store.form.control._names.array;
  for (const name of lists) others.lists.add(name);
  lists.add = (name) => {
    const scope = callIfRendering(useScope);
    if (scope?.condition) noteHook(others, name, scope, true);
    return Set.prototype.add.call(lists, name);
  };
}

function noteHook(
  { store, controls }: OtherControls,
  name: string,
  scope: Scope,
  group = false,
): void {
  const known = controls.find((other) => other.scope === scope && other.renderedName === name);
  if (known?.name === name) return;
  if (known) known.name = name;
  else controls.push({ name, renderedName: name, scope, options: { group } });
  if ([...store.features.values()].some(({ listHidden }) => listHidden)) announceFields(store);
}

function useScope(): Scope {
  return use(FieldScope);
}

/** `use` needs no place in the order of hooks, but throws in a handler, where a `Controller` also registers. */
function callIfRendering(read: () => Scope): Scope | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
