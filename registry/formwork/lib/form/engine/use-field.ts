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

import {
  afterClick,
  announceFields,
  countGestures,
  emit,
  getGestureTarget,
  offerEdit,
  openGroups,
  refreshDirtyState,
  write,
} from "./changes";
import {
  addField,
  findField,
  getMessages,
  hasMountedField,
  hasPlaceFor,
  isSameInput,
  leaveCopy,
  listErrors,
  readControl,
  showValue,
  toText,
  unlistField,
  updateFieldRules,
  writeControl,
} from "./fields";
import { isSecretControl, toJson } from "./protocol";
import { listClashNotes } from "./record";
import { inspect, isRequired, type SchemaInfo } from "./schema";
import {
  getPageNotes,
  getSchema,
  getValue,
  getValues,
  readAsServer,
  type FieldBehavior,
  type FieldRecord,
  type FormStore,
  type PageField,
  type RequiredMarkKind,
  type Scope,
} from "./state";
import { FormContext, mergeRefs, useConfiguredStore } from "./use-store";
import { copyValue, isInRow, isSameValue } from "./values";
import { localeOf, wordsOf, type Messages } from "@/registry/formwork/lib/form/messages";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";
import { VERSION } from "@/registry/formwork/lib/form/version";

// Every field is `useField` and some markup. A render reads only a snapshot of the field, which is
// replaced when something that it shows has changed, and effects write the field's record in the store.
// An edit goes through `editField`, which speaks to react-hook-form as a `register`ed input does.
// The file ends with how a mask rewrites the text of an edit.

/** Tells the fields inside it whether they are hidden, and which section they are in. */
export const FieldScope = createContext<Scope>({});

/** The options of `useField`. A field may pass all of its props: only these are read. */
export interface FieldOptions extends FieldBehavior {
  /** The control's id. Default: a unique one. */
  id?: string;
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
  /** The release that made it. */
  version: string;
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
  const [{ field, controlRef, inputRef }, snapshot] = useFieldRecord(store, name, options, scope);
  if (typeof window === "undefined" && hasAction)
    getPageNotes(store).fields.push({ name, options, scope });

  const { value, schema, messages, state } = snapshot;
  const { id = ownId, readOnly, required = !!schema && isRequired(schema) } = options;
  const disabled = !!options.disabled || state.disabled;
  // Nobody wonders whether a value that is given has to be filled in, or whether a box may stay empty.
  const canBeSkipped = !readOnly && !options.computed && options.blank !== false;
  const onChange = (next: unknown): void => editField(store, field, next);
  const onBlur = (): void => afterClick(() => blurField(store, field));

  function linkControl<Props>(ref: RefCallback<HTMLElement>, props?: Props): Props & ControlProps {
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
      ...linkControl(inputRef, props),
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
    version: VERSION,
    name,
    id,
    value,
    schema,
    required,
    disabled,
    readOnly,
    requiredMark: state.requiredMark === "optional" && !canBeSkipped ? "none" : state.requiredMark,
    markers: getMarkers(snapshot, options, { disabled, hasAction }),
    errors: state.errors,
    warning: state.warning,
    checking: state.checking,
    locale: state.locale,
    words: (defaults) => wordsOf({ messages }, defaults),
    getValue: () => getValue(store, name),
    announce: (text) => emit(store, { type: "announcement", text }),
    onChange,
    onBlur,
    controlProps: (props) => linkControl(controlRef, props),
    inputProps,
  };
}

/** Sets a field's value, as an edit by the user. */
export function editField(store: FormStore, field: FieldRecord, given: unknown): void {
  // A box that is ticked and unticked again is back where it started, so not dirty.
  const isBack =
    given === field.options.blank && get(store.state.defaultValues, field.name) === null;

  offerEdit(store, { name: field.name, value: isBack ? null : given, field }, (value) => {
    const { name } = field;
    const { events } = store;
    const changeCount = events.changeCount + 1;
    field.editedAt = events.resetCount;
    openGroups(store, name);
    write(store, { name, cause: "input" }, async () => {
      await registerName(store, name).onChange({ type: "change", target: { name, value } });
      // Once it has validated, react-hook-form reports how dirty the form was before it did.
      if (events.changeCount > changeCount) refreshDirtyState(store);
    });
  });
}

function blurField(store: FormStore, { name, isOpen }: FieldRecord): void {
  const value = getValue(store, name);
  if (isOpen) void registerName(store, name).onBlur({ type: "blur", target: { name, value } });
}

/**
 * React writes an input's `name` and `type` again after every keystroke, and the browser then
 * indexes all of the form's controls again: in a long form, most of the keystroke's cost.
 * This lets through only the writes that change something.
 */
function skipRedundantAttributeWrites(input: HTMLElement): void {
  for (const key of ["name", "type"]) {
    Object.defineProperty(input, key, {
      configurable: true,
      get: () => Reflect.get(Object.getPrototypeOf(input), key, input),
      set(value) {
        if (value && value !== input.getAttribute(key)) input.setAttribute(key, value);
      },
    });
  }
}

/** The name and value of a hidden input. */
export type Marker = [name: string, value: string];

/** A browser posts nothing for a disabled control, an unticked box or an empty list. These entries do. */
function getMarkers(
  { name, value, schema }: Snapshot,
  { secret, type, autoComplete, blank, group }: FieldBehavior,
  { disabled, hasAction }: { disabled: boolean; hasAction: boolean },
): Marker[] {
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

/** All that a field renders from. */
interface Snapshot {
  name: string;
  /** For a field that does not watch it, as it was when the snapshot was taken. */
  value: unknown;
  schema?: SchemaInfo;
  messages?: Messages;
  /** The rest, which is compared by content. */
  state: Pick<FieldApi, "errors" | "warning" | "checking" | "disabled" | "locale"> & {
    requiredMark: RequiredMarkKind;
    /** Goes up when the field has to register again: on a reset, and when its row moves. */
    generation: number;
  };
}

/** One component's hold on the store. */
interface Handle {
  field: FieldRecord;
  /** For a control that is driven by `value` and `onChange`, and for one that holds the value itself. */
  controlRef: RefCallback<HTMLElement>;
  inputRef: RefCallback<HTMLElement>;
  subscribe: (listener: () => void) => () => void;
  getSnapshot: (name: string, options: FieldOptions) => Snapshot;
  getServerSnapshot: Handle["getSnapshot"];
  /** Puts the field on the page, until the result is called. */
  open: () => () => void;
}

/** Keeps a field in a form's store for as long as its component is mounted. */
function useFieldRecord(
  store: FormStore,
  name: string,
  options: FieldOptions,
  scope: Scope,
): [Handle, Snapshot] {
  const handle = useMemo(() => createHandle(store), [store]);
  const { field } = handle;
  const snapshot = useSyncExternalStore(
    handle.subscribe,
    () => handle.getSnapshot(name, options),
    () => handle.getServerSnapshot(name, options),
  );

  // Unlike other effects, insertion effects last while `<Activity>` hides a component, and run for
  // one that starts out hidden. So a field in a tab that was never opened has its rules too.
  useInsertionEffect(() => commitField(store, field, { name, options, scope }));
  useInsertionEffect(() => () => unmountField(store, field), [store, field]);

  const { generation } = snapshot.state;
  useLayoutEffect(() => handle.open(), [handle, name, generation]);
  return [handle, snapshot];
}

function createHandle(store: FormStore): Handle {
  const field: FieldRecord = { name: "", renderedName: "", options: {}, scope: {}, moveCount: 0 };
  let snapshot: Snapshot | undefined;
  let revision: number | undefined;
  // Both last only until the field has hydrated.
  let serverSnapshot: Snapshot | undefined;
  let repeatEarlyInput: (() => void) | undefined;

  return {
    field,
    controlRef(element) {
      field.element = element as HTMLInputElement | null;
    },
    inputRef(element) {
      field.element = element as HTMLInputElement | null;
      field.holdsValue = true;
      if (field.isOpen) showValue(field, getValue(store, field.name));
    },
    // React calls this in a passive effect, and the result in that effect's cleanup.
    subscribe(listener) {
      field.listener = listener;
      store.connection.open();
      if (repeatEarlyInput) queueMicrotask(repeatEarlyInput);
      repeatEarlyInput = undefined;
      return () => {
        field.listener = undefined;
        releaseField(store, field);
      };
    },
    getSnapshot(name, options) {
      // React asks several times for each render.
      if (revision === store.events.revision && snapshot?.name === name) return snapshot;
      revision = store.events.revision;
      return (snapshot = snapField(store, field, name, options, snapshot));
    },
    getServerSnapshot(name, options) {
      serverSnapshot ??= readAsServer(store, () => snapField(store, field, name, options));
      // If nothing has changed since the server's HTML, the field need not render again.
      snapshot ??= serverSnapshot;
      return serverSnapshot;
    },
    open() {
      if (serverSnapshot) repeatEarlyInput = keepEarlyInput(store, field);
      serverSnapshot = undefined;
      field.isOpen = true;
      registerField(store, field);
      // Registering gives a value to a field that had none.
      if (field.isBlank) updateFieldRules(store, field);
      showValue(field, getValue(store, field.name));
      announceFields(store);
      return () => {
        field.isOpen = false;
        announceFields(store);
      };
    },
  };
}

/** A field's snapshot: `last` itself, if that still holds. */
function snapField(
  store: FormStore,
  { moveCount }: FieldRecord,
  name: string,
  options: FieldOptions,
  last?: Snapshot,
): Snapshot {
  const { messages, requiredMark = "star" } = store.settings;
  const found = getSchema(store, name);
  const schema = found && inspect(found);
  const value = getValue(store, name);
  const error = listErrors(store, store.form.getErrors(name), name).find(
    (listed) => listed.name === name || !options.group,
  );
  const state = {
    errors: error ? getMessages(store, error.error) : [],
    warning: listClashNotes(store).find(([at]) => at === name)?.[1] ?? store.warnings[name],
    // No check could end in a server's HTML.
    checking: !store.page.isAsServer && store.checking.includes(name),
    disabled: !!store.state.disabled,
    locale: localeOf(store.settings),
    requiredMark,
    generation: store.events.resetCount + moveCount,
  };

  // A disabled control posts nothing, so its value is rendered beside it.
  const isWatched = options.disabled || (options.watch ?? true);
  const isSame =
    last?.name === name &&
    last.schema === schema &&
    last.messages === messages &&
    isSameValue(last.state, state) &&
    (!isWatched || isSameValue(last.value, value));
  return isSame ? last : { name, value: copyValue(value), schema, messages, state };
}

/** Takes what a field's latest render said. */
function commitField(
  store: FormStore,
  field: FieldRecord,
  { name, options, scope }: PageField,
): void {
  const last = field.options;
  const isListed = !!store.fields.get(field.name)?.has(field);
  const isPlaced = isListed && field.name === name;
  const hasNewPlace = !isPlaced || scope !== field.scope;
  // React may reuse a component for another name, as between two tabs. The old name keeps its rules.
  if (isListed && !isPlaced) {
    unlistField(store, field);
    leaveCopy(store, field, { isDismissed: isDismissed(store, field) });
  }
  Object.assign(field, { name, renderedName: name, options, scope, isMounted: true });

  const hasOwnRule = options.validate || options.required || last.validate || last.required;
  if (hasNewPlace) {
    addField(store, field);
    updateFieldRules(store, field, !!scope.hidden);
    announceFields(store);
  } else if (hasOwnRule || options.blank !== last.blank) {
    const { inputError } = field;
    updateFieldRules(store, field);
    if (field.inputError !== inputError) announceFields(store);
  }

  if (isPlaced && options.format !== last.format) {
    const value = getValue(store, name);
    if (toText(options, value) !== toText(last, value)) writeControl(field, value);
  }
}

/** Notes that a field's component has gone. Its rules stay. */
function unmountField(store: FormStore, field: FieldRecord): void {
  field.isMounted = false;
  field.isDismissed = isDismissed(store, field);
  // What it refused may have been text that has gone with it.
  if (field.inputError) updateFieldRules(store, field);
  // One that was hidden has no effects left to run.
  if (!field.isOpen) queueMicrotask(() => releaseField(store, field));
  announceFields(store);
}

/**
 * A `required` field is asked for while its tab is closed. But `{isGift && <TextField required />}` is no
 * tab: this is true for one that is going because of a change to the values, or of a press inside it.
 */
function isDismissed({ events }: FormStore, { element, options }: FieldRecord): boolean {
  if (!options.required) return false;
  const frame = element?.closest?.("[data-slot=field]");
  return events.changedAtGesture === countGestures() || !!frame?.contains(getGestureTarget());
}

/** Tells react-hook-form that a field has gone, so that `shouldUnregister` can drop its value. */
function releaseField(store: FormStore, field: FieldRecord): void {
  const { name, options } = field;
  if (field.isMounted || hasMountedField(store, name) || !store.fields.has(name)) return;
  if (store.settings.shouldUnregister) return store.form.unregister(name);
  if (store.settings.schema || options.group || !hasPlaceFor(getValues(store), name)) return;
  // A plain `useForm` does not say whether it has that option, and is told as an input would tell it.
  registerName(store, name).ref(null);
  if (field.inputError) registerName(store, name);
}

/**
 * Keeps what was typed or autofilled before hydration. The result enters it once more: the `values`
 * option of a plain `useForm` resets the form in its first effect.
 */
function keepEarlyInput(store: FormStore, field: FieldRecord): (() => void) | undefined {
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

/** Registers a name, so that modes, dirty and touched marks and native validation work as for any input. */
function registerName(store: FormStore, name: string): UseFormRegisterReturn {
  return store.form.register(name, {
    // A disabled field keeps its value, so that `onSubmit` gets all that the schema promises.
    disabled: false,
    // Only a plain `useForm` with no resolver calls this.
    validate() {
      const field = findField(store, name);
      return (field?.name === name && field.inputError) || true;
    },
  });
}

/** Registers a field, with an adapter in place of its control. */
function registerField(store: FormStore, field: FieldRecord): void {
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
      if (store.page.focusRequest) store.page.focusRequest.isWanted = true;
      else field.element?.focus();
    },
    select: () => field.element?.select?.(),
    setCustomValidity: (message: string) => field.element?.setCustomValidity?.(message),
    reportValidity: () => field.element?.reportValidity?.(),
  };
  registerName(store, field.name).ref(refAdapter);
}

// A mask rewrites the whole text, which sends the caret to the end. We know nothing of what a mask
// does, so we ask it: the caret belongs where one more character, typed at the caret, would land.
// "Letter" here means a letter or a digit, and anything else is a separator.

type Mask = (text: string) => string;

/** An input's text and caret. */
interface MaskedText {
  text: string;
  caret: number;
}

/** One edit of an input, before the mask has seen it. */
interface MaskEdit extends MaskedText {
  /** The text before the edit. */
  before: string;
  /** The `inputType` of the event. */
  inputType?: string;
}

/** What an input is to show after an edit. */
export function applyMask(mask: Mask, edit: MaskEdit): MaskedText {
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
