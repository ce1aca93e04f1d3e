import type { FieldValues, UseFormReturn } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import type { Binding } from "@/registry/formwork/lib/form/binding";
import { listErrors, SERVER_ERROR, type ListedError } from "@/registry/formwork/lib/form/errors";
import { defaultMessages, wordsOf, type Wording } from "@/registry/formwork/lib/form/messages";
import type { FormLike } from "@/registry/formwork/lib/form/paths";
import { inspect, schemaAt } from "@/registry/formwork/lib/form/schema-walker";
import { isContainer, isWithin, toPath } from "@/registry/formwork/lib/form/values";

/** What `useZodForm` tells the fields. On a plain `useForm` it is empty. */
export interface Settings extends Wording {
  schema?: $ZodType;
  shouldFocusError?: boolean;
  shouldUnregister?: boolean;
}

/** Something that happened to a form. Without a name, it may concern any field. */
export interface FormEvent {
  /** "state" is errors and progress; "reveal" comes before focus; the last two end a submit. */
  type: "values" | "state" | "fields" | "reveal" | "success" | "failure";
  name?: string;
}

/** Listens to react-hook-form once, and tells only the fields that a change concerns. */
export class FormStore {
  readonly form: UseFormReturn;
  settings: Settings = {};
  /** The mounted fields, by name. */
  readonly fields = new Map<string, Set<Binding>>();
  /** The first warning of each field. */
  warnings = new Map<string, string>();
  /** The fields that an async check is running for. */
  checking = new Set<string>();
  disabled: boolean;
  isSubmitted = false;
  isSubmitting = false;
  /** Goes up when react-hook-form may have forgotten its fields, as it does on `reset`. */
  resets = 0;
  /** How many `ErrorSummary` components are showing the errors. */
  summaries = 0;
  /** The values that the form is reset to. */
  defaultValues: unknown;

  private readonly listeners = new Set<(event: FormEvent) => void>();
  private errorList?: ListedError[];
  private heldFocus?: { requested: boolean };
  private connected = false;
  private fieldsChanged = false;

  constructor(form: UseFormReturn) {
    this.form = form;
    this.disabled = form.formState?.disabled ?? false;
    this.defaultValues = form.formState?.defaultValues;
  }

  /** Calls `listener` on each event, until the returned function is called. */
  subscribe = (listener: (event: FormEvent) => void): (() => void) => {
    this.connect();
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Tells the listeners, and has the fields concerned read their state again. */
  emit(event: FormEvent): void {
    for (const listener of this.listeners) listener(event);
    if (event.type !== "values" && event.type !== "state") return;
    for (const field of this.fieldsAround(event)) field.update(event.type === "values");
  }

  /** Gives a field's new value to react-hook-form, as typing does. */
  change(field: Binding, value: unknown): void {
    void field.register().onChange({ type: "change", target: { name: field.name, value } });
  }

  /** The form's general words. */
  get words(): typeof defaultMessages {
    return wordsOf(this.settings, defaultMessages);
  }

  /** The errors that are showing. */
  errors(): ListedError[] {
    if (!this.connected) this.errorList = undefined;
    return (this.errorList ??= listErrors(this.form.getErrors()));
  }

  /** The schema at a name, in the variant that the values have chosen. */
  schemaAt(name: string): $ZodType | undefined {
    const read = (path: readonly PropertyKey[]): unknown => this.valueAt(path.join("."));
    return schemaAt(this.settings.schema, toPath(name), read);
  }

  /** The value at a name, or all of them for "". */
  valueAt(name: string): unknown {
    return name ? this.form.getValues(name) : this.form.getValues();
  }

  /** The visible field that shows the errors for a name: its own, or one that holds it. */
  fieldFor(name: string): Binding | undefined {
    for (let at = name; at; at = parentOf(at)) {
      for (const field of this.fields.get(at) ?? []) {
        if (!field.scope.hidden && (at === name || !field.options.group)) return field;
      }
    }
  }

  /** Where react-hook-form keeps the error for a name: a group's own goes under `root`. */
  errorKey(name: string): string {
    if (!name || name === "root") return "root";
    const field = this.fieldFor(name);
    const isGroup = field?.name === name ? field.options.group : isContainer(this.valueAt(name));
    return isGroup ? `${name}.root` : name;
  }

  /** Adds a field, until the returned function is called. */
  add(field: Binding): () => void {
    const { name } = field;
    const named = this.fields.get(name) ?? new Set();
    this.fields.set(name, named.add(field));
    this.announceFields();
    return () => {
      named.delete(field);
      if (!named.size) this.fields.delete(name);
      this.announceFields();
    };
  }

  /** Counts an `ErrorSummary`, until the returned function is called. */
  addSummary(): () => void {
    this.summaries++;
    this.announceFields();
    return () => {
      this.summaries--;
      this.announceFields();
    };
  }

  /** react-hook-form focuses errors in the order of registration. This holds that back. */
  holdFocus(): void {
    this.heldFocus = { requested: false };
  }

  /** Focuses a control for react-hook-form, unless that is held back. */
  requestFocus(control: HTMLElement | null): void {
    if (this.heldFocus) this.heldFocus.requested = true;
    else control?.focus();
  }

  /** Ends `holdFocus`, and says whether the form's options want an error focused. */
  takeFocus(): boolean {
    const requested = this.heldFocus?.requested ?? true;
    this.heldFocus = undefined;
    return this.settings.shouldFocusError ?? requested;
  }

  /** Says that fields came, went, or were hidden. Many at once make one event. */
  announceFields(): void {
    if (this.fieldsChanged) return;
    this.fieldsChanged = true;
    queueMicrotask(() => {
      this.fieldsChanged = false;
      this.emit({ type: "fields" });
    });
  }

  /**
   * Starts listening, for as long as the form lives. It waits for the first passive effect
   * because react-hook-form validates on every `register` once it has a subscriber.
   */
  connect(): void {
    if (this.connected) return;
    this.connected = true;
    this.errorList = undefined;
    this.form.subscribe({
      formState: { values: true },
      callback: ({ name }) => {
        if (name) this.dropServerErrors(name);
        else this.resets++;
        this.emit({ type: "values", name });
      },
    });
    // `subscribe` follows any key of the form's state, though its type names fewer.
    const formState = { errors: true, disabled: true, isSubmitting: true };
    this.form.subscribe({
      formState,
      callback: ({ name, defaultValues, disabled, isSubmitted, isSubmitting }) => {
        Object.assign(this, { defaultValues, disabled, isSubmitted, isSubmitting });
        this.errorList = undefined;
        this.emit({ type: "state", name });
      },
    });
    this.emit({ type: "values" });
  }

  private dropServerErrors(name: string): void {
    for (let at = name; at; at = parentOf(at)) {
      for (const key of [at, `${at}.root`]) {
        if (this.form.getErrors(key)?.type === SERVER_ERROR) this.form.clearErrors(key);
      }
    }
    if (!isContainer(this.valueAt(name))) return;
    for (const error of this.errors()) {
      const isOwn = error.error.type === SERVER_ERROR && this.fieldFor(error.name)?.name === name;
      if (isOwn) this.form.clearErrors(error.key);
    }
  }

  private *fieldsAround({ type, name = "" }: FormEvent): Iterable<Binding> {
    // A choice may switch a union's variant, and with it the schema of the fields beside it.
    const schema = type === "values" && name && this.schemaAt(name);
    if (schema && inspect(schema).values) name = parentOf(name);

    for (let at = name; at; at = parentOf(at)) yield* this.fields.get(at) ?? [];
    const value = name && this.valueAt(name);
    if (value != null && name && !isContainer(value)) return;
    for (const [inner, fields] of this.fields) {
      if (inner !== name && isWithin(inner, name)) yield* fields;
    }
  }
}

function parentOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf("."), 0));
}

const stores = new WeakMap<object, FormStore>();

/** The store of a form. Names are checked by the fields' props, so past here they are strings. */
export function getStore<Values extends FieldValues>(form: FormLike<Values>): FormStore {
  let store = stores.get(form.control);
  if (!store) stores.set(form.control, (store = new FormStore(form as unknown as UseFormReturn)));
  return store;
}
