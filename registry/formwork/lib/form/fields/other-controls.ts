import { createContext, use } from "react";
import { get, type Field, type FieldErrors, type FieldValues } from "react-hook-form";

import { listErrors } from "@/registry/formwork/lib/form/core/error-list";
import {
  hasMountedField,
  hasPlaceFor,
  listHiddenNames,
} from "@/registry/formwork/lib/form/core/field-rules";
import { announceFields } from "@/registry/formwork/lib/form/core/follow-up";
import { getValues, type Condition, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { isWithin, keyOf, parentOf } from "@/registry/formwork/lib/form/shared/names";
import { copyValue, isContainer } from "@/registry/formwork/lib/form/shared/values";

// A field tells the form which condition it is under. react-hook-form's own controls do not, so this
// file finds out: an input by where it is on the page, and a `Controller` or a `useFieldArray` by where
// it renders. Like a field's rules, that outlasts a closed tab.

/** Anything that edits a value. */
export interface Control {
  /** Its name now, which follows its row. */
  name: string;
  /** Its name as it last rendered. */
  renderedName: string;
  /** The innermost condition that it shows under. */
  condition?: Condition;
  /** The values inside it have controls of their own. */
  group?: boolean;
  /** What it holds when it is empty, if the schema does not say. */
  blank?: unknown;
}

/** One render of a `Conditional` or a `Step`. The hooks inside it render again with each new one. */
export interface Place {
  condition: Condition;
  /** A later render has taken its place, or the component has gone. */
  isOver?: boolean;
}

/** A control that is no field. An input has an element, and a hook under a condition has a place. */
interface OtherControl extends Control {
  element?: Element;
  place?: Place;
}

/** The controls of one form that are no fields. */
export interface OtherControls {
  store: FormStore;
  byName: Map<string, OtherControl[]>;
  /** What each input that has been seen is. A field's own is `null`. */
  byElement: WeakMap<Element, OtherControl | null>;
  /** The names that a `useFieldArray` has been called with. */
  lists: Set<string>;
  /** The mounted conditions, by the `data-condition` of their fieldsets. */
  conditions: Map<string, Condition>;
  /** The shadow root that those are in, if they are in one. */
  root?: ParentNode;
}

/** Holds the place that a component renders in. */
export const PlaceContext = createContext<Place | undefined>(undefined);

const INPUTS = "input[name], select[name], textarea[name]";

/** Starts to note where a form's other controls are. Call it while rendering, before they do. */
export function followOtherControls(store: FormStore): OtherControls {
  const others: OtherControls = {
    store,
    byName: new Map(),
    byElement: new WeakMap(),
    lists: new Set(),
    conditions: new Map(),
  };
  hearControllers(others);
  hearFieldArrays(others);
  if (!store.settings.schema) leaveOutHidden(store);
  return others;
}

/** Looks at the page, and gives the other controls as they are now. */
export function findOtherControls(others: OtherControls): Control[] {
  const { store, byName } = others;
  const values = getValues(store);
  // A reset gives react-hook-form a new set of lists.
  hearFieldArrays(others);
  findInputs(others);

  for (const [name, named] of byName) {
    const isTaken = named.some(isMounted) || hasMountedField(store, name);
    const hasEnded = isTaken || get(values, name) === undefined;
    // Nothing says when a hook outside any condition has unmounted, but it goes with its row.
    const kept = named.filter((control) =>
      isMounted(control)
        ? control.element || control.place || hasPlaceFor(values, name)
        : !hasEnded,
    );
    if (kept.length > 0) byName.set(name, kept);
    else byName.delete(name);
  }
  return [...byName.values()].flat();
}

/** Has the other controls follow their rows. */
export function moveOtherControls(
  others: OtherControls,
  getNewName: (name: string) => string | undefined,
): void {
  const controls = [...others.byName.values()].flat();
  others.byName.clear();
  for (const control of controls) {
    const name = getNewName(control.name);
    if (name !== undefined) add(others, Object.assign(control, { name }));
  }
}

function add({ byName }: OtherControls, control: OtherControl): OtherControl {
  byName.set(control.name, [...(byName.get(control.name) ?? []), control]);
  return control;
}

function isMounted(control: OtherControl): boolean {
  return control.element ? control.element.isConnected : !control.place?.isOver;
}

function findInputs(others: OtherControls): void {
  const { conditions, byElement, root = document } = others;
  const forms = new Set<Element>();
  // A tab that starts out hidden has its elements, but no refs.
  for (const fieldset of root.querySelectorAll<HTMLFieldSetElement>("[data-condition]"))
    if (conditions.has(fieldset.dataset.condition!)) forms.add(fieldset.form ?? fieldset);

  for (const form of forms) {
    for (const input of form.querySelectorAll<HTMLInputElement>(INPUTS))
      if (byElement.get(input) !== null) noteInput(others, input);
  }
}

function noteInput(others: OtherControls, element: HTMLInputElement): void {
  const { name } = element;
  const id = element.closest<HTMLElement>("[data-condition]")?.dataset.condition;
  const condition = others.conditions.get(id ?? "");
  const known = others.byElement.get(element);
  if (known && known.condition === condition && [known.name, known.renderedName].includes(name)) {
    known.renderedName = name;
    return;
  }
  // React has reused the element, as between two tabs. The old name stays under its condition.
  if (known) known.element = element.cloneNode() as Element;

  const isOwn =
    (element.type === "hidden" && !condition) || isPartOfField(others.store, name, condition);
  const control = isOwn ? null : add(others, { name, renderedName: name, condition, element });
  others.byElement.set(element, control);
}

function isPartOfField(store: FormStore, name: string, condition: Condition | undefined): boolean {
  for (let at = name; at; at = parentOf(at)) {
    for (const { isMounted, scope, options } of store.fields.get(at) ?? [])
      if (isMounted && scope.condition === condition && (at === name || !options.group))
        return true;
  }
  // A name that starts with "$" is a field's marker, or React's.
  return name.startsWith("$");
}

/** Notes the hook that is rendering at this moment. */
function noteHook(others: OtherControls, name: string, group: boolean): void {
  let place: Place | undefined;
  try {
    // eslint-disable-next-line react-hooks/rules-of-hooks -- It reads a context, and holds no state.
    place = use(PlaceContext);
  } catch {
    // No component is rendering: a `Controller` also registers in its handlers.
    return;
  }
  // Where a list's hook is says nothing of its rows, unless that is under a condition.
  if (group && !place) return;
  const condition = place?.condition;
  const known = others.byName
    .get(name)
    ?.find((control) => !control.element && control.condition === condition);
  if (known) Object.assign(known, { renderedName: name, place });
  else add(others, { name, renderedName: name, condition, group, place });
  if (!known && typeof document !== "undefined") announceFields(others.store);
}

/** `useController` calls `control.register` with a `value` each time that it renders. */
function hearControllers(others: OtherControls): void {
  const { control } = others.store.form;
  const { register } = control;
  // Those that have rendered before the form's first condition are under none.
  for (const name of control._names.mount) {
    const field = get(control._fields, name) as Field | undefined;
    if (field?._f && "value" in field._f) add(others, { name, renderedName: name });
  }
  control.register = (name, options) => {
    if (options && "value" in options) noteHook(others, name, false);
    return register(name, options);
  };
}

/** `useFieldArray` adds its name to the control's set of lists each time that it renders. */
function hearFieldArrays(others: OtherControls): void {
  const lists = others.store.form.control._names.array;
  for (const name of lists) others.lists.add(name);
  lists.add = (name) => {
    noteHook(others, name, true);
    return Set.prototype.add.call(lists, name);
  };
}

/** Has a submit of a plain `useForm`, which has no resolver of ours, pass over what is hidden. */
function leaveOutHidden(store: FormStore): void {
  const { handleSubmit, control } = store.unwrapped;
  store.unwrapped.handleSubmit = (onValid, onInvalid) => (event) => {
    const names = listHiddenNames(store);
    const options = control._options;
    const { resolver } = options;
    if (names.length === 0) return handleSubmit(onValid, onInvalid)(event);

    if (resolver) {
      // `handleSubmit` takes the resolver from these options, and calls it before it awaits anything.
      options.resolver = (values, ...rest) => resolver(without(values, names), ...rest);
      try {
        return handleSubmit(onValid, onInvalid)(event);
      } finally {
        options.resolver = resolver;
      }
    }
    return submitWithRules(store, names, { handleSubmit, onValid, onInvalid, event }) as never;
  };
}

type HandleSubmit = FormStore["form"]["handleSubmit"];

/** With no resolver, react-hook-form checks the `rules` of hidden controls too. Their errors are dropped. */
function submitWithRules(
  store: FormStore,
  names: string[],
  call: {
    handleSubmit: HandleSubmit;
    onValid: Parameters<HandleSubmit>[0];
    onInvalid: Parameters<HandleSubmit>[1];
    event: Parameters<ReturnType<HandleSubmit>>[0];
  },
): Promise<unknown> {
  const { form } = store;
  const { handleSubmit, onValid, onInvalid, event } = call;
  const send = (values: FieldValues): unknown => onValid(without(values, names), event);
  // As in any submit, a disabled control is left out.
  const values = without(form.getValues(), [...form.control._names.disabled]);

  return handleSubmit(send, (errors: FieldErrors) => {
    const all = listErrors(store, errors);
    const hidden = all.filter((error) => names.some((name) => isWithin(error.name, name)));
    if (hidden.length > 0) form.clearErrors(hidden.map(({ key }) => key));
    return hidden.length < all.length ? onInvalid?.(form.getErrors(), event) : send(values);
  })(event);
}

function without(values: FieldValues, names: string[]): FieldValues {
  const copy = copyValue(values);
  for (const name of names) {
    const group: unknown = parentOf(name) ? get(copy, parentOf(name)) : copy;
    if (isContainer(group)) delete group[keyOf(name)];
  }
  return copy;
}
