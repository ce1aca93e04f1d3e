"use client";

import {
  createContext,
  useCallback,
  useContext,
  useEffect,
  useId,
  useLayoutEffect,
  useMemo,
  useSyncExternalStore,
} from "react";
import type { ChangeEvent, FocusEvent, Ref, RefCallback } from "react";
import type { FieldValues } from "react-hook-form";

import {
  createBinding,
  readControl,
  showValue,
  type Binding,
  type BindingOptions,
  type Scope,
} from "@/registry/formwork/lib/form/core/field-control";
import { isRequired } from "@/registry/formwork/lib/form/schema/blanks";
import { getStore, schemaOf, valueAt } from "@/registry/formwork/lib/form/core/store";
import { defaultLocale, wordsOf } from "@/registry/formwork/lib/form/messages";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";
import { afterClick } from "@/registry/formwork/lib/form/core/pointer";
import { steady } from "@/registry/formwork/lib/form/core/attribute-writes";
import { inspect, type SchemaInfo } from "@/registry/formwork/lib/form/schema/schema-walker";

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
  ref?: Ref<HTMLElement>;
  disabled?: boolean;
  onChange?(event: ChangeEvent): void;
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
  /** The dotted path of the value. */
  name: string;
  /** The control's id. */
  id: string;
  /** The current value. Reading it makes the field render on each change. */
  readonly value: unknown;
  /** The messages to show: one, or all of them under `criteriaMode: "all"`. */
  errors: string[];
  /** The first issue that the `warnings` schema has with the value. */
  warning?: string;
  /** An async check is running. */
  checking: boolean;
  /** Leaving it blank is an error. */
  required: boolean;
  /** The field or the whole form is disabled. */
  disabled: boolean;
  /** What the schema says about this field. A plain `useForm` has none. */
  schema?: SchemaInfo;
  /** The form's locale. */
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
  const binding = useMemo(() => createBinding(store, name), [store, name]);
  // The binding outlives a render, and works from the latest one.
  const note = (facts: Partial<Binding>): Binding => Object.assign(binding, facts);
  note({ options, scope });
  useSyncExternalStore(binding.subscribe, binding.snapshot, () =>
    note({ hydrating: true }).snapshot(),
  );

  const { locale = defaultLocale } = store.settings;
  useLayoutEffect(() => binding.attach(), [binding, scope, store.resets, locale]);
  useEffect(() => {
    const { element } = binding;
    // Strict Mode and a row that moves run this too, with the control still on the page.
    return () => void (element?.isConnected === false && binding.release());
  }, [binding]);

  const found = schemaOf(store, name);
  const schema = found && inspect(found);
  const { id = ownId, required = !!schema && isRequired(schema) } = options;
  const disabled = !!(options.disabled || store.state.disabled);
  const errors = binding.errors();
  const onBlur = (): void => afterClick(binding.blur);
  const ref = useCallback(
    (element: HTMLElement | null) => void Object.assign(binding, { element }),
    [binding],
  );

  function controlProps<Props extends object>(props?: Props): Props & ControlProps {
    const caller: CallerProps = props ?? {};
    const theirs = caller.ref;
    return {
      ...(props as Props),
      id,
      required: undefined,
      disabled: caller.disabled || disabled,
      ref: !theirs
        ? ref
        : (element) => {
            ref(element);
            if (typeof theirs === "function") return theirs(element);
            theirs.current = element;
          },
      "aria-describedby": `${id}-notes ${caller["aria-describedby"] ?? ""}`.trim(),
      "aria-invalid": errors.length > 0 || undefined,
      "aria-required": required || undefined,
      onBlur(event) {
        onBlur();
        caller.onBlur?.(event);
      },
    };
  }

  function inputProps<Props extends object>(props?: Props): Props & ControlProps {
    const caller: CallerProps = props ?? {};
    const isBox = caller.type === "checkbox";
    note({ property: isBox ? "checked" : "value" });
    return {
      ...controlProps(props),
      name,
      [isBox ? "defaultChecked" : "defaultValue"]: showValue(binding, valueAt(store, name)),
      onChange(event: ChangeEvent) {
        steady(binding.element!);
        binding.change(readControl(binding));
        caller.onChange?.(event);
      },
    };
  }

  return {
    name,
    id,
    schema,
    locale,
    required,
    disabled,
    errors,
    onBlur,
    controlProps,
    inputProps,
    warning: store.warnings[name],
    checking: store.checking.includes(name),
    onChange: binding.change,
    words: (defaults) => wordsOf(store.settings, defaults),
    get value() {
      note({ watching: true });
      return valueAt(store, name);
    },
  };
}
