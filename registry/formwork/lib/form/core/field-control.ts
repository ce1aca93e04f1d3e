import { get, type UseFormRegisterReturn } from "react-hook-form";

import { listErrors, messagesOf } from "@/registry/formwork/lib/form/core/error-list";
import {
  generalWords,
  valueAt,
  type FormEvent,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { isBlank, isContainer, isSameValue } from "@/registry/formwork/lib/form/shared/values";

/** How a field's control differs from a plain text input. */
export interface BindingOptions {
  /** What the control means when the form holds nothing for it: `false` for a checkbox. */
  blank?: unknown;
  /** Reads the value from the control. */
  parse?: (control: HTMLInputElement) => unknown;
  /** Writes a value as the control's text. */
  format?: (value: unknown) => string;
  /** Gives an error that comes before the schema's, such as for text that is not a number. */
  validate?: (value: unknown) => string | undefined;
  /** The values inside this one have fields of their own, which show their own errors. */
  group?: boolean;
  /** The value must never be stored, as in a draft. */
  secret?: boolean;
  /** The value is worked out from others, so a change to it is not the user's edit. */
  computed?: boolean;
}

/** What the components around a field say about it. */
export interface Scope {
  /** It counts as blank, and cannot show an error. */
  hidden?: boolean;
  /** The step, or other section, that it is in. */
  section?: string;
  /** The ids of the scopes that it is in, from the outermost. */
  ids?: string[];
}

/** Ties one control to one name in a form. */
export interface Binding {
  name: string;
  options: BindingOptions;
  scope: Scope;
  /** The control that takes focus. */
  element?: HTMLInputElement | null;
  /** The property that holds the value, if the control holds it itself. */
  property?: "value" | "checked";
  /** The field renders its value. Any other is spared a render on each keystroke. */
  watching?: boolean;
  /** Its first render was on the server. */
  hydrating?: boolean;
  /** What `options.validate` says of the value. */
  problem?: string;
  /** The messages to show. */
  errors: () => string[];
  /** Changes whenever something that the field renders does. */
  snapshot: () => string;
  subscribe: (listener: () => void) => () => void;
  /** Catches up with the form. */
  update: (event: FormEvent) => void;
  /** Registers the name with react-hook-form. */
  register: () => UseFormRegisterReturn;
  /** Joins the form, until the result is called. */
  attach: () => () => void;
  /** Tells react-hook-form that the control has left the page. */
  release: () => void;
  /** Sets the value, as an edit by the user. */
  change: (value: unknown) => void;
  /** Marks the field as visited. */
  blur: () => void;
}

/** The value that a field's control shows. */
export function readControl({ options, element, property = "value" }: Binding): unknown {
  return options.parse ? options.parse(element!) : element![property];
}

/** A value as a field's control shows it. */
export function showValue({ options, property }: Binding, value: unknown): string | boolean {
  return property === "checked" ? value === true : (options.format?.(value) ?? `${value ?? ""}`);
}

function means(a: unknown, b: unknown): boolean {
  return isSameValue(a, b) || (isBlank(a) && isBlank(b));
}

/** Makes a binding. It does nothing until it is attached. */
export function createBinding(store: FormStore, name: string): Binding {
  const { form, fields, exceptions } = store;
  const isAttached = (): boolean => !!fields.get(name)?.has(field);
  let listener: (() => void) | undefined;
  let registration: UseFormRegisterReturn;
  let typed: unknown;
  let last: unknown;
  let changes = 0;

  // react-hook-form gets this in place of the control, into which it would write raw values.
  const standIn = {
    type: "custom",
    value: undefined as unknown,
    focus: () => (store.heldFocus ? (store.heldFocus.wanted = true) : field.element?.focus()),
    select: () => field.element?.select?.(),
    setCustomValidity: (message: string) => field.element?.setCustomValidity?.(message),
    reportValidity: () => field.element?.reportValidity?.(),
  };

  const field: Binding = {
    name,
    options: {},
    scope: {},

    errors() {
      const found = listErrors(form.getErrors(name), name).find(
        (error) => error.name === name || !field.options.group,
      );
      return found ? messagesOf(found.error, generalWords(store).invalid) : [];
    },

    snapshot: () =>
      JSON.stringify([
        field.errors(),
        store.warnings[name],
        store.checking.includes(name),
        !store.state.disabled,
        store.version,
        store.resets,
        changes,
      ]),

    subscribe(next) {
      listener = next;
      store.listen();
      // The `values` option resets the form in its first effect, which runs after this one.
      const early = typed;
      if (early !== undefined) queueMicrotask(() => field.change(early));
      typed = undefined;
      return () => (listener = undefined);
    },

    update(event) {
      if (event === "values") {
        const { element, property, options, scope } = field;
        const value = valueAt(store, name);
        if (field.watching && (value !== last || isContainer(value))) changes++;
        last = value;
        field.problem = scope.hidden ? undefined : options.validate?.(value);
        if (
          field.problem ||
          scope.hidden ||
          value === undefined ||
          (value === null && options.blank !== undefined)
        )
          exceptions.add(field);
        else exceptions.delete(field);
        // Text that already means this value is left alone: it may be "1." on the way to "1.5".
        if (element && property && !means(readControl(field), value))
          element[property] = showValue(field, value) as never;
      }
      listener?.();
    },

    // A disabled field keeps its value, so that `onSubmit` gets all that the schema promises.
    register: () =>
      (registration = form.register(name, {
        disabled: false,
        validate: () => (isAttached() && field.problem) || true,
      })),

    attach() {
      const { element, property, options } = field;
      const named = fields.get(name) ?? new Set();
      last = valueAt(store, name);
      if (field.hydrating && element && (property || options.parse)) {
        // Keeps what was typed or autofilled before hydration. Dropped line breaks are no edit.
        const bare = (value: unknown): unknown =>
          typeof value === "string" ? value.replace(/\s/g, "") : value;
        if (!means(bare(readControl(field)), bare(last ?? options.blank)))
          typed = readControl(field);
      }
      field.hydrating = false;

      standIn.value = options.blank ?? (property && !options.parse ? "" : undefined);
      const { ref } = field.register();
      // Giving a group a ref would make react-hook-form forget the fields inside it.
      if (!options.group) ref(standIn);
      fields.set(name, named.add(field));
      if (typed !== undefined) field.change(typed);
      field.update("values");
      announceFields(store);
      return () => {
        named.delete(field);
        exceptions.delete(field);
        if (!named.size) fields.delete(name);
        announceFields(store);
      };
    },

    release() {
      if (fields.has(name)) return;
      if (store.settings.shouldUnregister) form.unregister(name);
      else registration.ref(null);
    },

    change(value) {
      // A box that is ticked and unticked again is back where it started, so not dirty.
      const isBack = value === field.options.blank && get(store.state.defaultValues, name) === null;
      store.change(field, isBack ? null : value);
    },

    blur() {
      if (isAttached())
        void field
          .register()
          .onBlur({ type: "blur", target: { name, value: valueAt(store, name) } });
    },
  };
  return field;
}

/** Says that fields came or went. Many at once make one event. */
export function announceFields(store: FormStore): void {
  if (store.announcing) return;
  store.announcing = true;
  queueMicrotask(() => {
    store.announcing = false;
    store.emit("fields");
  });
}
