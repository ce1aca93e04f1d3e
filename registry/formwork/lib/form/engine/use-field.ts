"use client";

import {
  createContext,
  useContext,
  useId,
  useInsertionEffect,
  useLayoutEffect,
  useMemo,
  useSyncExternalStore,
  type ChangeEvent,
  type FocusEvent,
  type Ref,
  type RefCallback,
} from "react";
import { get, type FieldValues, type UseFormRegisterReturn } from "react-hook-form";

import { announceFields, emit, openGroups, refreshDirtyState, write } from "./changes";
import {
  addField,
  findField,
  getMessages,
  hasMountedField,
  hasPlaceFor,
  isDismissed,
  isSameInput,
  listErrors,
  readControl,
  showValue,
  skipRedundantAttributeWrites,
  toText,
  unlistField,
  updateFieldRules,
  writeControl,
} from "./fields";
import { isSecretControl, toJson, type SecretHints } from "./protocol";
import { listClashNotes } from "./record";
import { inspect, isRequired, type SchemaInfo } from "./schema";
import {
  afterClick,
  getSchema,
  getValue,
  getValues,
  readAsServer,
  type FieldBehavior,
  type FieldRecord,
  type FormStore,
  type RequiredMarkKind,
  type Scope,
} from "./state";
import { connect } from "./store";
import { getPageNotes } from "./submit";
import { FormContext, mergeRefs, useConfiguredStore } from "./use-store";
import { copyValue, isInRow, isSameValue } from "./values";
import { localeOf, wordsOf, type Messages } from "@/registry/formwork/lib/form/messages";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";

// Every field is this hook and some markup. It turns the field's snapshot into what the markup needs:
// the value, the messages, and props that link a control to the form and to its label.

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

// A browser's own post says less than the form knows: nothing for a disabled control, an unticked box
// or an empty list. A field adds hidden entries for that, which `formAction` reads.

/** The name and value of a hidden input. */
export type Marker = [name: string, value: string];

/** The hidden entries that a field posts beside its control. */
export function getMarkers(
  field: {
    name: string;
    value: unknown;
    disabled: boolean;
    schema?: SchemaInfo;
    hasAction: boolean;
  },
  { secret, type, autoComplete, blank, group }: FieldBehavior & SecretHints,
): Marker[] {
  const { name, value, disabled, schema, hasAction } = field;
  const markers: Marker[] = [];
  if (secret || isSecretControl(type, autoComplete)) markers.push([`$secret:${name}`, ""]);

  // A box keeps its group in the post, and an empty list its row. Beside a `$page` entry, each also
  // says that it is on the page, and so has been emptied if it posts nothing.
  const isBox = blank === false && (hasAction || name.includes("."));
  const isList = hasAction
    ? !group && (Array.isArray(value) || value instanceof Set)
    : schema?.def.type === "array" && isInRow(name);
  if (disabled) markers.push([`$value:${name}`, toJson(value)]);
  else if (isBox) markers.push([`$value:${name}`, value == null ? "null" : "false"]);
  else if (isList) markers.push([`$value:${name}`, "[]"]);
  return markers;
}

// Ties a field's record in the store to the life of its component. The render only reads a snapshot;
// the record is written in effects.

/** One component's hold on the store. */
interface FieldHandle {
  field: FieldRecord;
  subscribe: (listener: () => void) => () => void;
  /** For a control that is driven by `value` and `onChange`. */
  controlRef: RefCallback<HTMLElement>;
  /** For a control that holds the value itself. */
  inputRef: RefCallback<HTMLElement>;
  /** The latest snapshot. */
  snapshot?: FieldSnapshot;
  /** The store's revision when that was last known to hold. */
  revision?: number;
  /** The snapshot of the server's HTML, until the field has hydrated. */
  serverSnapshot?: FieldSnapshot;
  /** Enters again what was typed before that. */
  repeatEarlyInput?: () => void;
}

/** Keeps a field in a form's store, and gives what it is to render. */
export function useFieldRecord(
  store: FormStore,
  name: string,
  options: FieldBehavior & { watch?: boolean },
  scope: Scope,
): Pick<Required<FieldHandle>, "field" | "snapshot" | "controlRef" | "inputRef"> {
  const handle = useMemo(() => createHandle(store), [store]);
  const { field, controlRef, inputRef } = handle;
  // A disabled control posts nothing, so its value is rendered beside it.
  const watch = !!options.disabled || (options.watch ?? true);
  const request = { name, group: options.group, watch };
  const snapshot = useSyncExternalStore(
    handle.subscribe,
    () => getSnapshot(store, handle, request),
    () => getServerSnapshot(store, handle, request),
  );

  // Unlike other effects, insertion effects last while `<Activity>` hides a component, and run for
  // one that starts out hidden. So a field in a tab that was never opened has its rules too.
  useInsertionEffect(() => commitField(store, field, { name, options, scope }));
  useInsertionEffect(() => () => unmountField(store, field), [store, field]);

  const { generation } = snapshot.state;
  useLayoutEffect(() => open(store, handle), [store, handle, name, generation]);

  return { field, snapshot, controlRef, inputRef };
}

function createHandle(store: FormStore): FieldHandle {
  const field: FieldRecord = { name: "", renderedName: "", options: {}, scope: {}, moveCount: 0 };
  const handle: FieldHandle = {
    field,
    // React calls this in a passive effect, and the result in that effect's cleanup.
    subscribe(listener) {
      field.listener = listener;
      connect(store);
      if (handle.repeatEarlyInput) queueMicrotask(handle.repeatEarlyInput);
      handle.repeatEarlyInput = undefined;
      return () => {
        field.listener = undefined;
        releaseField(store, field);
      };
    },
    controlRef(element) {
      field.element = element as HTMLInputElement | null;
    },
    inputRef(element) {
      field.element = element as HTMLInputElement | null;
      field.holdsValue = true;
      if (field.isOpen) showValue(field, getValue(store, field.name));
    },
  };
  return handle;
}

function open(store: FormStore, handle: FieldHandle): () => void {
  if (handle.serverSnapshot) handle.repeatEarlyInput = keepEarlyInput(store, handle.field);
  handle.serverSnapshot = undefined;
  return openField(store, handle.field);
}

function getSnapshot(
  store: FormStore,
  handle: FieldHandle,
  request: SnapshotRequest,
): FieldSnapshot {
  // React asks several times for each render.
  if (handle.revision !== store.revision || handle.snapshot?.name !== request.name) {
    handle.snapshot = takeFieldSnapshot(store, handle.field, request, handle.snapshot);
    handle.revision = store.revision;
  }
  return handle.snapshot;
}

function getServerSnapshot(
  store: FormStore,
  handle: FieldHandle,
  request: SnapshotRequest,
): FieldSnapshot {
  handle.serverSnapshot ??= readAsServer(store, () =>
    takeFieldSnapshot(store, handle.field, request),
  );
  // If nothing has changed since the server's HTML, the field need not render again.
  handle.snapshot ??= handle.serverSnapshot;
  return handle.serverSnapshot;
}

// A field renders from a snapshot, and React renders it again only when it gets another one. So a
// snapshot is replaced only when something that the field shows has changed.

/** All that a field renders from. */
export interface FieldSnapshot {
  /** What it was taken for. */
  name: string;
  /** The value. For a field that does not watch it, as it was when the snapshot was taken. */
  value: unknown;
  /** What the schema says of it. */
  schema?: SchemaInfo;
  /** The form's words. */
  messages?: Messages;
  /** The rest, which is compared by content. */
  state: {
    errors: string[];
    warning?: string;
    isChecking: boolean;
    isDisabled: boolean;
    locale: string;
    requiredMark: RequiredMarkKind;
    /** Goes up when the field has to register again: on a reset, and when its row moves. */
    generation: number;
  };
}

/** What a snapshot is wanted for. */
export interface SnapshotRequest {
  /** The field's name. */
  name: string;
  /** It leaves the errors inside it to other fields. */
  group?: boolean;
  /** It renders on each change of its value. */
  watch: boolean;
}

/** A field's snapshot: `last` itself, if that still holds. */
export function takeFieldSnapshot(
  store: FormStore,
  { moveCount }: FieldRecord,
  { name, group, watch }: SnapshotRequest,
  last?: FieldSnapshot,
): FieldSnapshot {
  const { messages, requiredMark = "star" } = store.settings;
  const found = getSchema(store, name);
  const schema = found && inspect(found);
  const value = getValue(store, name);
  const error = listErrors(store, store.form.getErrors(name), name).find(
    (listed) => listed.name === name || !group,
  );
  const state = {
    errors: error ? getMessages(store, error.error) : [],
    warning: listClashNotes(store).find(([at]) => at === name)?.[1] ?? store.warnings[name],
    // No check could end in a server's HTML.
    isChecking: !store.valuesOverride && store.checking.includes(name),
    isDisabled: !!store.state.disabled,
    locale: localeOf(store.settings),
    requiredMark,
    generation: store.resetCount + moveCount,
  };

  const isSame =
    last?.name === name &&
    last.schema === schema &&
    last.messages === messages &&
    isSameValue(last.state, state) &&
    (!watch || isSameValue(last.value, value));
  return isSame ? last : { name, value: copyValue(value), schema, messages, state };
}

// What `useField` does in its effects. A field is mounted while its component exists, and open while
// it is on the page as well. Under `<Activity mode="hidden">` it is mounted but not open.

/** Takes what a field's latest render said. */
export function commitField(
  store: FormStore,
  field: FieldRecord,
  { name, options, scope }: Pick<FieldRecord, "name" | "options" | "scope">,
): void {
  const lastOptions = field.options;
  const isPlaced = field.name === name && !!store.fields.get(name)?.has(field);
  const hasNewPlace = !isPlaced || scope !== field.scope;
  if (!isPlaced) leaveName(store, field);
  Object.assign(field, { name, renderedName: name, options, scope, isMounted: true });

  if (hasNewPlace) {
    addField(store, field);
    updateFieldRules(store, field, !!scope.hidden);
    announceFields(store);
  } else if (
    hasOwnRule(options) ||
    hasOwnRule(lastOptions) ||
    options.blank !== lastOptions.blank
  ) {
    const lastError = store.inputErrors.get(field);
    updateFieldRules(store, field);
    if (store.inputErrors.get(field) !== lastError) announceFields(store);
  }

  if (isPlaced && options.format !== lastOptions.format) {
    const value = getValue(store, name);
    if (toText(options, value) !== toText(lastOptions, value)) writeControl(field, value);
  }
}

function hasOwnRule({ validate, required }: FieldBehavior): boolean {
  return !!validate || !!required;
}

/** React may reuse a component for another name, as between two tabs. The old name keeps its rules. */
function leaveName(store: FormStore, field: FieldRecord): void {
  if (!store.fields.get(field.name)?.has(field)) return;
  const left = { ...field, isMounted: false, isOpen: false, element: null, listener: undefined };
  left.isDismissed = field.options.required && isDismissed(store, field);
  unlistField(store, field);
  addField(store, left);
  updateFieldRules(store, left, store.hiddenFields.has(field));
}

/** Puts a field on the page, until the result is called. */
export function openField(store: FormStore, field: FieldRecord): () => void {
  field.isOpen = true;
  registerField(store, field);
  // Registering gives a value to a field that had none.
  if (store.blankFields.has(field)) updateFieldRules(store, field);
  showValue(field, getValue(store, field.name));
  announceFields(store);
  return () => {
    field.isOpen = false;
    announceFields(store);
  };
}

/** Notes that a field's component has gone. Its rules stay. */
export function unmountField(store: FormStore, field: FieldRecord): void {
  field.isMounted = false;
  field.isDismissed = field.options.required && isDismissed(store, field);
  // What it refused may have been text that has gone with it.
  if (store.inputErrors.has(field)) updateFieldRules(store, field);
  // One that was hidden has no effects left to run.
  if (!field.isOpen) queueMicrotask(() => releaseField(store, field));
  announceFields(store);
}

/** Tells react-hook-form that a field has gone, so that `shouldUnregister` can drop its value. */
export function releaseField(store: FormStore, field: FieldRecord): void {
  const { name, options } = field;
  if (field.isMounted || hasMountedField(store, name) || !store.fields.has(name)) return;
  if (store.settings.shouldUnregister) return store.form.unregister(name);
  if (store.settings.schema || options.group || !hasPlaceFor(getValues(store), name)) return;
  // A plain `useForm` does not say whether it has that option, and is told as an input would tell it.
  registerName(store, name).ref(null);
  if (store.inputErrors.has(field)) registerName(store, name);
}

/**
 * Keeps what was typed or autofilled before hydration. The result enters it once more: the `values`
 * option of a plain `useForm` resets the form in its first effect.
 */
export function keepEarlyInput(store: FormStore, field: FieldRecord): (() => void) | undefined {
  const { element, holdsValue, options, name } = field;
  if (!element || options.readOnly || !(holdsValue || options.parse)) return undefined;
  const [typed, rendered] = readAsServer(store, () => [readControl(field), getValue(store, name)]);
  // An input drops line breaks, which is no edit.
  const withoutSpaces = (value: unknown): unknown =>
    typeof value === "string" ? value.replace(/\s/g, "") : value;
  if (isSameInput(withoutSpaces(typed), withoutSpaces(rendered ?? options.blank))) return undefined;

  editField(store, field, typed);
  return store.settings.schema ? undefined : () => editField(store, field, typed);
}

// A field speaks to react-hook-form as a `register`ed input does, so that modes, dirty and touched
// marks, `setFocus` and native validation all work as they do there.

/** Registers a name with react-hook-form. */
export function registerName(store: FormStore, name: string): UseFormRegisterReturn {
  return store.form.register(name, {
    // A disabled field keeps its value, so that `onSubmit` gets all that the schema promises.
    disabled: false,
    // Only a plain `useForm` with no resolver calls this.
    validate() {
      const field = findField(store, name);
      return (field?.name === name && store.inputErrors.get(field)) || true;
    },
  });
}

/** Registers a field, with an adapter in place of its control. */
export function registerField(store: FormStore, field: FieldRecord): void {
  const { blank, parse, group, validate } = field.options;
  openGroups(store, field.name);
  if (group) {
    // react-hook-form takes a registered name for one value, and stops marking the fields inside it.
    if (validate) registerName(store, field.name);
    return;
  }
  // It would write raw values into the control itself, which may show formatted text.
  const refAdapter = {
    type: "custom",
    value: blank ?? (field.holdsValue && !parse ? "" : undefined),
    focus() {
      if (store.focusRequest) store.focusRequest.isWanted = true;
      else field.element?.focus();
    },
    select: () => field.element?.select?.(),
    setCustomValidity: (message: string) => field.element?.setCustomValidity?.(message),
    reportValidity: () => field.element?.reportValidity?.(),
  };
  registerName(store, field.name).ref(refAdapter);
}

/** Sets a field's value, as an edit by the user. */
export function editField(store: FormStore, field: FieldRecord, given: unknown): void {
  // A box that is ticked and unticked again is back where it started, so not dirty.
  const isBack =
    given === field.options.blank && get(store.state.defaultValues, field.name) === null;
  const change = { name: field.name, value: isBack ? null : given, field };

  function apply(value: unknown): void {
    const { name } = field;
    const changeCount = store.changeCount + 1;
    field.editedAt = store.resetCount;
    openGroups(store, name);
    write(store, { name, cause: "input" }, async () => {
      await registerName(store, name).onChange({ type: "change", target: { name, value } });
      // Once it has validated, react-hook-form reports how dirty the form was before it did.
      if (store.changeCount > changeCount) refreshDirtyState(store);
    });
  }
  if (store.intercept) store.intercept(change, apply);
  else apply(change.value);
}

/** Marks a field as visited. */
export function blurField(store: FormStore, { name, isOpen }: FieldRecord): void {
  const value = getValue(store, name);
  if (isOpen) void registerName(store, name).onBlur({ type: "blur", target: { name, value } });
}

type Mask = (text: string) => string;

// A mask rewrites the whole text, which sends the caret to the end. We know nothing of what a mask
// does, so we ask it: the caret belongs where one more character, typed at the caret, would land.
// "Letter" here means a letter or a digit, and anything else is a separator.

/** An input's text and caret. */
export interface MaskedText {
  text: string;
  caret: number;
}

/** One edit of an input, before the mask has seen it. */
export interface Edit extends MaskedText {
  /** The text before the edit. */
  before: string;
  /** The `inputType` of the event. */
  inputType?: string;
}

/** What an input is to show after an edit. */
export function applyMask(mask: Mask, edit: Edit): MaskedText {
  const text = mask(edit.text);
  if (text === edit.text) return { text, caret: edit.caret };
  const head = edit.text.slice(0, edit.caret);
  const tail = edit.text.slice(edit.caret);

  // Where the mask puts back what was deleted, the key would never get further. So it deletes more.
  const hasNoEffect = text === mask(edit.before);
  if (hasNoEffect && edit.inputType === "deleteContentForward" && tail)
    return applyMask(mask, { ...edit, text: head + tail.replace(/^./u, "") });
  if (hasNoEffect && edit.inputType === "deleteContentBackward" && head && !tail) {
    const shorter = head.replace(/.$/u, "");
    return applyMask(mask, { ...edit, text: shorter, caret: shorter.length });
  }
  if (!tail) return { text, caret: text.length };

  const lead = findLead(mask, head, tail);
  const letters = listLetters(text).slice(0, listLetters(lead).length);
  const last = letters[letters.length - 1];
  const afterLetter = last ? last.index! + last[0].length : 0;
  // The caret stays after the separators that it was after, if the mask keeps them.
  const typed = head.slice(0, findKeptLength(mask, head, tail));
  const counts = [typed, lead].map((part) => /[^\p{L}\p{N}]*$/u.exec(part)![0].length);
  const room = /^[^\p{L}\p{N}]*/u.exec(text.slice(afterLetter))![0].length;
  return { text, caret: afterLetter + Math.min(...counts, room) };
}

function listLetters(text: string): RegExpMatchArray[] {
  return [...text.matchAll(/[\p{L}\p{N}]/gu)];
}

/** The masked text that would stand before a letter typed between `head` and `tail`. */
function findLead(mask: Mask, head: string, tail: string): string {
  const ownLetters = [...new Set(listLetters(head + tail).map(([letter]) => letter))];
  for (const pair of [["1", "2"], ["a", "b"], ownLetters]) {
    const [one, other] = pair.slice(0, 2).map((letter) => mask(head + letter + tail));
    if (other === undefined || one === other) continue;
    let length = 0;
    while (one[length] === other[length]) length++;
    return one.slice(0, length);
  }
  return mask(head);
}

/** How long `head` is without the letters at its end that the mask drops. */
function findKeptLength(mask: Mask, head: string, tail: string): number {
  const lead = findLead(mask, head, tail);
  let kept = head;
  for (;;) {
    const shorter = kept.replace(/[\p{L}\p{N}]$/u, "");
    if (shorter === kept || findLead(mask, shorter, tail) !== lead) return kept.length;
    kept = shorter;
  }
}
