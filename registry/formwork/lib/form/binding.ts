import { get, type UseFormRegisterReturn } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { listErrors, messagesOf } from "@/registry/formwork/lib/form/errors";
import type { FormStore, Settings } from "@/registry/formwork/lib/form/form-store";
import { copyValue, isBlank, isSameValue } from "@/registry/formwork/lib/form/values";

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
}

/** What the components around a field say about it. */
export interface Scope {
  /** It counts as blank, and cannot show an error. */
  hidden?: boolean;
  /** The step, or other section, that it is in. */
  section?: string;
}

/** What a field renders from. */
export interface FieldSnapshot {
  value: unknown;
  errors: string[];
  warning?: string;
  checking: boolean;
  disabled: boolean;
  schema?: $ZodType;
  settings: Settings;
  resets: number;
}

type CallerRef =
  ((element: HTMLElement | null) => unknown) | { current: HTMLElement | null } | null;

/** Ties one control to one name in a form. */
export class Binding {
  readonly store: FormStore;
  readonly name: string;
  options: BindingOptions = {};
  /** The control that takes focus. */
  element: HTMLInputElement | null = null;
  /** The property that holds the value, if the control is uncontrolled. */
  property?: "value" | "checked";
  scope: Scope = {};
  /** The form's value when it last changed. */
  value: unknown;
  /** What `options.validate` said about it. */
  problem?: string;

  private snapshot?: FieldSnapshot;
  private listener?: () => void;
  private rendersValue = false;
  private hydrating = false;
  private attached = false;
  private typed?: { value: unknown };
  private refs?: { theirs?: CallerRef; ours: (element: HTMLElement | null) => () => void };
  private registration?: UseFormRegisterReturn;

  constructor(store: FormStore, name: string) {
    this.store = store;
    this.name = name;
  }

  /** For `useSyncExternalStore`. */
  subscribe = (listener: () => void): (() => void) => {
    this.listener = listener;
    this.store.connect();
    // The `values` option resets the form in its first effect, which runs after this one.
    const { typed } = this;
    if (typed) queueMicrotask(() => this.change(typed.value));
    this.typed = undefined;
    return () => (this.listener = undefined);
  };

  /** The field's state. It is the same object until something that the field shows changes. */
  read = (): FieldSnapshot => {
    const { store, name, snapshot } = this;
    const next: FieldSnapshot = {
      value: this.rendersValue ? copyValue(store.valueAt(name)) : undefined,
      errors: this.readErrors(),
      warning: store.warnings.get(name),
      checking: store.checking.has(name),
      disabled: store.disabled,
      schema: store.schemaAt(name),
      settings: store.settings,
      resets: store.resets,
    };
    return isSameValue(next, snapshot) ? snapshot! : (this.snapshot = next);
  };

  /** `read`, for the server's render and the browser's first. */
  readFirst = (): FieldSnapshot => {
    this.hydrating = true;
    return this.read();
  };

  /** The value, for a field that renders it. Any other field is spared a render per keystroke. */
  watch(): unknown {
    if (!this.rendersValue) {
      this.rendersValue = true;
      this.snapshot!.value = copyValue(this.store.valueAt(this.name));
    }
    return this.snapshot!.value;
  }

  /** Takes the options of the latest render. */
  configure(options: BindingOptions): void {
    this.options = options;
  }

  /** Makes the control uncontrolled, and gives the prop that holds its starting value. */
  holdIn(property: "value" | "checked"): object {
    const value = this.store.valueAt(this.name);
    this.property = property;
    return property === "value"
      ? { defaultValue: this.format(value) }
      : { defaultChecked: value === true };
  }

  /** A ref that notes the control and fills the caller's ref too. It is stable while theirs is. */
  refWith(theirs?: CallerRef): (element: HTMLElement | null) => () => void {
    if (this.refs?.theirs !== theirs) this.refs = undefined;
    const fill = (element: HTMLElement | null): unknown => {
      this.element = element as HTMLInputElement | null;
      return typeof theirs === "function" ? theirs(element) : theirs && (theirs.current = element);
    };
    const ours = (element: HTMLElement | null) => {
      const cleanUp = fill(element);
      return () => void (typeof cleanUp === "function" ? cleanUp() : fill(null));
    };
    return (this.refs ??= { theirs, ours }).ours;
  }

  /** Sets the value, as an edit by the user. */
  change(value: unknown): void {
    const { store, name, options } = this;
    // A box that is ticked and unticked again is back where it started, so not dirty.
    const isBack = value === options.blank && get(store.defaultValues, name) === null;
    store.change(this, isBack ? null : value);
  }

  /** Marks the field as visited. */
  blur(): void {
    const { name } = this;
    // The field may have gone while a click held this back.
    if (this.attached)
      void this.register().onBlur({
        type: "blur",
        target: { name, value: this.store.valueAt(name) },
      });
  }

  /** The value that the control shows. */
  parse(element: HTMLInputElement): unknown {
    return this.options.parse ? this.options.parse(element) : element[this.property ?? "value"];
  }

  /** A value as the control's text. */
  format(value: unknown): string {
    return this.options.format ? this.options.format(value) : `${value ?? ""}`;
  }

  /** Catches up with the form. */
  update(valueChanged: boolean): void {
    if (valueChanged) {
      const { element, property } = this;
      const value = (this.value = this.store.valueAt(this.name));
      this.problem = this.options.validate?.(value);
      // Text that already means this value is left alone: it may be "1." on the way to "1.5".
      if (element && property === "checked") element.checked = value === true;
      else if (element && property && !means(this.parse(element), value))
        element.value = this.format(value);
    }
    this.listener?.();
  }

  /** Registers the name with react-hook-form. */
  register(): UseFormRegisterReturn {
    // A disabled field keeps its value, so that `onSubmit` gets all that the schema promises.
    return (this.registration = this.store.form.register(this.name, {
      disabled: false,
      validate: () => (this.attached && !this.scope.hidden && this.problem) || true,
    }));
  }

  /** Joins the form, until the returned function is called. */
  attach(scope: Scope): () => void {
    const { element, store } = this;
    this.scope = scope;
    if (this.hydrating && element && (this.property || this.options.parse)) this.findTyped(element);
    this.hydrating = false;
    this.attached = true;

    // react-hook-form gets a stand-in, because it would write raw values into the real control.
    this.register().ref({
      type: "custom",
      value: this.options.blank ?? (this.property && !this.options.parse ? "" : undefined),
      focus: () => store.requestFocus(this.element),
      select: () => this.element?.select?.(),
      setCustomValidity: (message: string) => this.element?.setCustomValidity?.(message),
      reportValidity: () => this.element?.reportValidity?.(),
    });
    const remove = store.add(this);
    if (this.typed) this.change(this.typed.value);
    this.update(true);
    return () => {
      this.attached = false;
      remove();
    };
  }

  /** Tells react-hook-form that the control has left the page. */
  release(): void {
    const { store, name } = this;
    if (store.fields.has(name)) return;
    if (store.settings.shouldUnregister) store.form.unregister(name);
    else this.registration?.ref(null);
  }

  /** Finds what was typed or autofilled before the page's JavaScript had loaded. */
  private findTyped(element: HTMLInputElement): void {
    const value = this.parse(element);
    // An input drops line breaks from its starting value; that is not an edit.
    const bare = (text: unknown): unknown =>
      typeof text === "string" ? text.replace(/\s/g, "") : text;
    if (!means(bare(value), bare(this.store.valueAt(this.name) ?? this.options.blank)))
      this.typed = { value };
  }

  private readErrors(): string[] {
    const { store, name } = this;
    const found = listErrors(store.form.getErrors(name), name).find(
      (error) => error.name === name || !this.options.group,
    );
    if (!found) return [];
    const messages = messagesOf(found.error);
    return messages.length ? messages : [store.words.invalid];
  }
}

function means(a: unknown, b: unknown): boolean {
  return isSameValue(a, b) || (isBlank(a) && isBlank(b));
}
