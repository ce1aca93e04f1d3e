"use client";

import {
  createContext,
  useContext,
  useId,
  type ChangeEvent,
  type FocusEvent,
  type Ref,
  type RefCallback,
} from "react";
import type { FieldValues } from "react-hook-form";

import { getPageNotes } from "@/registry/formwork/lib/form/core/describe-page";
import { emit } from "@/registry/formwork/lib/form/core/events";
import {
  readControl,
  showValue,
  skipRedundantAttributeWrites,
  toText,
} from "@/registry/formwork/lib/form/core/field-control";
import { blurField, editField } from "@/registry/formwork/lib/form/core/field-edits";
import { mergeRefs } from "@/registry/formwork/lib/form/core/merge-refs";
import { afterClick } from "@/registry/formwork/lib/form/core/pointer";
import {
  getMarkers,
  type Marker,
  type SecretHints,
} from "@/registry/formwork/lib/form/core/post-markers";
import {
  getValue,
  type FieldBehavior,
  type RequiredMarkKind,
  type Scope,
} from "@/registry/formwork/lib/form/core/store";
import { useFieldRecord } from "@/registry/formwork/lib/form/core/use-field-record";
import { useConfiguredStore } from "@/registry/formwork/lib/form/core/use-form-config";
import { FormContext } from "@/registry/formwork/lib/form/core/use-form-store";
import { wordsOf } from "@/registry/formwork/lib/form/messages";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";
import { isRequired } from "@/registry/formwork/lib/form/schema/missing-values";
import type { SchemaInfo } from "@/registry/formwork/lib/form/schema/schema-walker";
import { isSecretControl } from "@/registry/formwork/lib/form/shared/secret-controls";

// Every field is this hook and some markup. It turns the field's snapshot into what the markup needs:
// the value, the messages, and props that link a control to the form and to its label.

export { focusFirst } from "@/registry/formwork/lib/form/core/focus";
export { afterClick, mergeRefs };

/** Tells the fields inside it whether they are hidden, and which section they are in. */
export const FieldScope = createContext<Scope>({});

/** The options of `useField`. A field may pass all of its props: only these are read. */
export interface FieldOptions extends FieldBehavior, SecretHints {
  /** The control's id. Default: a unique one. */
  id?: string;
  /** Disables the control. Its value is still validated and submitted. */
  disabled?: boolean;
  /** Renders the field on each change of its value. A native input needs none. Default: true. */
  watch?: boolean;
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
export interface ControlProps {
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
  /** The current value. Under `watch: false` it may be out of date. */
  value: unknown;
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
  /** The user cannot change it. */
  readOnly?: boolean;
  /** Whether its label has a star if it is required, a word if it is not, or neither. */
  requiredMark?: RequiredMarkKind;
  /** What the schema says about this field. A plain `useForm` has none. */
  schema?: SchemaInfo;
  /** The hidden entries that tell a server what the control's own post does not. */
  markers?: Marker[];
  /** The form's locale. */
  locale: string;
  /** A field's own words, with the form's `messages` over them. */
  words: <Words extends object>(defaults: Words) => Words;
  /** Reads the value as it is now, for a handler. */
  getValue: () => unknown;
  /** Sets the value, as an edit by the user. */
  onChange: (value: unknown) => void;
  /** Says something to a screen reader, through the `Form` around the field. */
  announce: (text: string) => void;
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
  const store = useConfiguredStore(form);
  const scope = useContext(FieldScope);
  const hasAction = !!useContext(FormContext)?.hasAction;
  const ownId = useId();
  const { field, snapshot, controlRef, inputRef } = useFieldRecord(store, name, options, scope);
  if (typeof window === "undefined" && hasAction)
    getPageNotes(store).fields.push({ name, options, scope });

  const { value, schema, messages, state } = snapshot;
  const { id = ownId, readOnly, required = !!schema && isRequired(schema) } = options;
  const disabled = !!options.disabled || state.isDisabled;
  // Nobody wonders whether a value that is given has to be filled in, or whether a box may stay empty.
  const canBeSkipped = !readOnly && !options.computed && options.blank !== false;
  const onChange = (next: unknown): void => editField(store, field, next);
  const onBlur = (): void => afterClick(() => blurField(store, field));

  function linkControl<Props extends object>(
    props: Props | undefined,
    ref: RefCallback<HTMLElement>,
  ): Props & ControlProps {
    const caller: CallerProps = props ?? {};
    return {
      ...(props as Props),
      id,
      required: undefined,
      disabled: caller.disabled || disabled,
      // On a reload, Firefox would otherwise enable it if it had been enabled before.
      ...(disabled && !isSecretControl(undefined, options.autoComplete) && { autoComplete: "off" }),
      ref: caller.ref ? mergeRefs(ref, caller.ref) : ref,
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
    const caller: CallerProps = props ?? {};
    const startingValue =
      caller.type === "checkbox"
        ? { defaultChecked: value === true }
        : { defaultValue: toText(options, value) };
    return {
      ...linkControl(props, inputRef),
      ...startingValue,
      name,
      onChange(event: ChangeEvent) {
        // HTML's `readonly` does not stop a checkbox or a select.
        if (readOnly) return showValue(field, getValue(store, name));
        skipRedundantAttributeWrites(field.element!);
        onChange(readControl(field));
        caller.onChange?.(event);
      },
    };
  }

  return {
    name,
    id,
    value,
    schema,
    required,
    disabled,
    readOnly,
    requiredMark: state.requiredMark === "optional" && !canBeSkipped ? "none" : state.requiredMark,
    markers: getMarkers({ name, value, disabled, schema, hasAction }, options),
    errors: state.errors,
    warning: state.warning,
    checking: state.isChecking,
    locale: state.locale,
    words: (defaults) => wordsOf({ messages }, defaults),
    getValue: () => getValue(store, name),
    announce: (text) => emit(store, { type: "announcement", text }),
    onChange,
    onBlur,
    controlProps: (props) => linkControl(props, controlRef),
    inputProps,
  };
}
