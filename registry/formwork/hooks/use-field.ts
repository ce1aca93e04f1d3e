"use client";

import {
  createContext,
  useContext,
  useEffect,
  useId,
  useLayoutEffect,
  useMemo,
  useSyncExternalStore,
} from "react";
import type { ChangeEvent, FocusEvent, Ref, RefCallback } from "react";
import type { FieldValues } from "react-hook-form";

import { Binding, type BindingOptions, type Scope } from "@/registry/formwork/lib/form/binding";
import { isRequired } from "@/registry/formwork/lib/form/blanks";
import { getStore } from "@/registry/formwork/lib/form/form-store";
import { defaultLocale, wordsOf } from "@/registry/formwork/lib/form/messages";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";
import { afterClick } from "@/registry/formwork/lib/form/pointer";
import { inspect, type SchemaInfo } from "@/registry/formwork/lib/form/schema-walker";

/** Tells the fields inside it whether they are hidden, and which section they are in. */
export const FieldScope = createContext<Scope>({});

/** The options of `useField`. A field may pass all of its props: only these are read. */
export interface FieldOptions extends BindingOptions {
  /** The control's id. Default: a unique one. */
  id?: string;
  /** Disables the control. Its value is still validated and submitted. */
  disabled?: boolean;
  /** Overrides the required mark that the schema gives. */
  required?: boolean;
}

/** The caller's props that are merged with the field's own. */
interface CallerProps {
  ref?: Ref<never> | Ref<HTMLElement>;
  type?: string;
  onBlur?(event: FocusEvent): void;
  "aria-describedby"?: string;
}

/** What links a control to its form, label and messages. */
interface ControlProps {
  id: string;
  ref: RefCallback<HTMLElement>;
  disabled: boolean;
  onBlur: (event: FocusEvent) => void;
  "aria-describedby": string;
  "aria-invalid"?: true;
  "aria-required"?: true;
}

/** What `useField` returns. */
export interface FieldApi {
  name: string;
  id: string;
  /** The current value. Reading it makes the field render on each change. */
  readonly value: unknown;
  /** The messages to show: one, or all of them under `criteriaMode: "all"`. */
  errors: string[];
  warning?: string;
  /** An async check is running. */
  checking: boolean;
  required: boolean;
  disabled: boolean;
  /** What the schema says about this field. A plain `useForm` has none. */
  schema?: SchemaInfo;
  locale: string;
  /** A field's own words, with the form's `messages` over them. */
  words: <Words extends object>(defaults: Words) => Words;
  /** Sets the value, as an edit by the user. */
  onChange: (value: unknown) => void;
  /** Marks the field as visited. */
  onBlur: () => void;
  /** Props for the focusable element of a control that you drive with `value` and `onChange`. */
  controlProps: <Props extends object>(
    props?: Props,
  ) => Omit<Props, keyof ControlProps> & ControlProps;
  /** Props for a native input, textarea or select, which holds the value itself. */
  inputProps: <Props extends object>(
    props?: Props,
  ) => Omit<Props, keyof ControlProps> & ControlProps;
}

/** Connects one field to a form. Give the result to `Field`, and its props to a control. */
export function useField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: NoInfer<PathsOf<Values>> | (string & {}),
  options: FieldOptions = {},
): FieldApi {
  "use no memo";
  const store = getStore(form);
  const scope = useContext(FieldScope);
  const ownId = useId();
  const binding = useMemo(() => new Binding(store, name), [store, name]);
  const state = useSyncExternalStore(binding.subscribe, binding.read, binding.readFirst);
  const { locale = defaultLocale } = state.settings;
  binding.configure(options);

  useLayoutEffect(() => binding.attach(scope), [binding, scope, state.resets, locale]);
  useEffect(() => {
    const { element } = binding;
    // Strict Mode and a row that moves run this too, with the control still on the page.
    return () => void (element?.isConnected === false && binding.release());
  }, [binding]);

  const schema = state.schema && inspect(state.schema);
  const id = options.id ?? ownId;
  const disabled = !!options.disabled || state.disabled;
  const required = options.required ?? (!!schema && isRequired(schema));
  const onChange = (value: unknown): void => binding.change(value);
  const onBlur = (): void => afterClick(() => binding.blur());

  function controlProps<Props extends object>(props?: Props): Props & ControlProps {
    const caller: CallerProps = props ?? {};
    return {
      ...(props as Props),
      id,
      disabled,
      required: undefined,
      ref: binding.refWith(caller.ref as Ref<HTMLElement>),
      "aria-describedby": `${id}-notes ${caller["aria-describedby"] ?? ""}`.trim(),
      "aria-invalid": state.errors.length > 0 || undefined,
      "aria-required": required || undefined,
      onBlur(event) {
        onBlur();
        caller.onBlur?.(event);
      },
    };
  }

  function inputProps<Props extends object>(props?: Props): Props & ControlProps {
    const caller: CallerProps & { onChange?(event: ChangeEvent): void } = props ?? {};
    return {
      ...controlProps(props),
      ...binding.holdIn(caller.type === "checkbox" ? "checked" : "value"),
      name,
      onChange(event: ChangeEvent<HTMLInputElement>) {
        onChange(binding.parse(event.currentTarget));
        caller.onChange?.(event);
      },
    };
  }

  return {
    ...{ name, id, schema, locale, required, disabled, onChange, onBlur, controlProps, inputProps },
    errors: state.errors,
    warning: state.warning,
    checking: state.checking,
    words: (defaults) => wordsOf(state.settings, defaults),
    get value() {
      return binding.watch();
    },
  };
}
