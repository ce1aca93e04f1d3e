import {
  get,
  type FieldError,
  type FieldValues,
  type FormState,
  type UseFormProps,
  type UseFormReturn,
} from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import { getStartingValue } from "./blanks";
import type { ActionAnswer, PageEntry, SubmitResult } from "./protocol";
import { schemaAt } from "./schema";
import type { AsyncCheck, Issue, Limit, ValidationResult, Validator } from "./validator";
import { wordsOf, type Wording } from "@/registry/formwork/lib/form/messages";

// react-hook-form holds a form's values and errors. The store holds what it does not know: the fields
// and their rules, the record that is edited, and the submit under way. This file has its shape, and the
// small functions that find things in it. Start here.

/** Everything that Formwork keeps for one form. */
export interface FormStore {
  /** The form as the app has it, and react-hook-form's own methods from before any was wrapped. */
  form: UseFormReturn;
  unwrapped: UseFormReturn;
  /** The latest options. */
  settings: Settings;
  /** react-hook-form's state as it last reported it, and the errors in that as a list. */
  state: Partial<FormState<FieldValues>>;
  errors?: ListedError[];

  /** The record that it edits, and the one before that. */
  record: FormRecord;
  lastRecord?: FormRecord;
  /** The submit under way, and the work that one waits for. */
  submit?: Submit;
  tasks: Set<Task>;

  /** The fields, by name. */
  fields: Map<string, Set<FieldRecord>>;
  /** Those that a rule applies to just now, so that a keystroke need not look at the others. */
  ruledFields: Set<FieldRecord>;
  /** Every name that react-hook-form had when it last asked about all of them. */
  registeredNames: string[];

  /** Only a form with a schema has this. */
  validation?: Validation;
  /** The first warning of each field, and the fields that an async check is running for. */
  warnings: Record<string, string | undefined>;
  checking: string[];

  page: Page;
  events: Events;
  connection: Connection;
  /** What has joined the form, each under the function that made it. */
  features: Map<object, Feature>;
  /** Calls `listener` on each event, until the result is called. */
  subscribe: (listener: Listener) => () => void;
  /** Makes another store with these default values, for a record that leaves the page. */
  spawn: () => FormStore;
}

/** The options of `useZodForm` that the store reads. A plain `useForm` has only the app's. */
export interface Settings
  extends Wording, Omit<UseFormProps, "defaultValues" | "values" | "resolver"> {
  schema?: $ZodType;
  warnings?: $ZodType;
  debounce?: number;
  rowKey?: string;
  requiredMark?: RequiredMarkKind;
  mapError?: MapError;
  values?: unknown;
  defaultValues?: unknown;
}

/** Turns an error that a handler threw into a refusal, or gives nothing for one that it does not know. */
export type MapError = (error: unknown) => SubmitResult | string | null | undefined | void;

/** Which fields are marked: the required ones with a star, the optional ones with a word, or none. */
export type RequiredMarkKind = "star" | "optional" | "none";

/** What is known of the form's markup. */
interface Page {
  /** The latest props of its `Form`, and of any other that is taking it over. */
  forms: Set<{ current: { mapError?: MapError } }>;
  /** The hidden inputs and the submit button that may add to the values. */
  extraInputs?: HTMLInputElement[];
  /** How many `ErrorSummary` components are showing the errors. */
  summaryCount: number;
  /** A submit has failed, and its alert waits for focus to move, so that it is said once and whole. */
  isAlertDue?: boolean;
  /** While set, react-hook-form's requests to focus a field are only noted here. */
  focusRequest?: { isWanted?: boolean };
  /** `useZodForm` has just given another object for the form, so effects that depend on it are running again. */
  isRenewed?: boolean;
  /** The values that a server's HTML shows, and whether values are being read from there. */
  serverValues?: FieldValues;
  isAsServer?: boolean;
  /** What a server has rendered so far. */
  notes?: PageNotes;
}

/** No effect runs on a server, so there the controls of a form with an action leave notes as they render. */
export interface PageNotes {
  fields: PageField[];
  /** The names of `register` and `Controller`. */
  registered: Set<string>;
  /** Set by conditions: gives the names that are hidden, and what that follows from. */
  judge?: () => { hidden: Set<string>; asked: PageEntry["asked"] };
}

/** What one render says of a field. */
export type PageField = Pick<FieldRecord, "name" | "options" | "scope">;

interface Events {
  listeners: Set<Listener>;
  /** What the next follow-up has to answer: these events, and whether fields have come or gone. */
  pending: FormEvent[];
  hasFieldChanges?: boolean;
  /** Goes up with every event, so that what was worked out before it is not used again. */
  revision: number;
  /** Goes up with every change of values. */
  changeCount: number;
  /** How many gestures the person had made by the last of those, until it has been rendered. */
  changedAtGesture?: number;
  /** Goes up when react-hook-form may have forgotten its fields, as it does on `reset`. */
  resetCount: number;
}

/** The store's subscription to react-hook-form, which `store.ts` makes. */
export interface Connection {
  /** Starts it, for as long as the form lasts. */
  open: () => void;
  isOpen?: boolean;
  /** Runs `action`, and ignores what react-hook-form reports of the values at `name` meanwhile. */
  mute: (name: string, action: () => void) => void;
  mutedName?: string;
}

/** How anything that is built on the engine joins a form. It keeps its own state beside these. */
export interface Feature {
  /** Decides whether a value is applied. The feature that joined last is asked first. */
  intercept?: (edit: Edit, apply: (value: unknown) => void) => void;
  /** Sees a change before any field or listener does, as lists must to move their rows. */
  beforeChange?: (change: Change) => void;
  /** Makes the changes that follow from some events, such as a computed value. */
  derive?: (events: FormEvent[]) => void;
  /** Runs once no more changes follow, for one that a passing state must not cause. */
  afterDerive?: () => void;
  /** Says why a field's value is refused. */
  checkField?: (field: FieldRecord, value: unknown) => string | undefined;
  /** Lists the names that show nowhere, with those of controls that are no fields. */
  listHidden?: () => string[];
  /** Runs as a submit begins, to make a value of text that is on its way to being one. */
  beforeSubmit?: () => void;
}

/** A value that is about to be set: by the user if there is a field, and else by code. */
export interface Edit {
  name: string;
  value: unknown;
  field?: FieldRecord;
}

/** What validation remembers between calls. */
interface Validation {
  /** For the schema, and for the `warnings` schema. */
  main: SchemaValidator;
  warnings?: SchemaValidator;
  /** The last step of the follow-up, which is in `validation.ts`. */
  revalidate?: (events: FormEvent[], request?: ValidationRequest) => void;
  /** What the current values gave, until anything changes. */
  result?: ValidationResult;
  /** react-hook-form has asked about all fields outside a submit, as it does for `isValid`. */
  isAskedAboutAll?: boolean;
  /** What react-hook-form was last told. Until it first asks, nobody is following `isValid`. */
  isValid?: boolean;
  /** The `resetCount` at the last follow-up. */
  resetCount: number;
  /** Shows errors once `delayError` has passed. */
  delayTimer?: ReturnType<typeof setTimeout>;
}

/** A validator, with the latest run of each of its async checks. */
export interface SchemaValidator {
  schema: $ZodType;
  validate: Validator;
  asyncChecks: Map<string, AsyncCheck>;
  /** Two renders have given the same schema, so it is not written inline. */
  isStable?: boolean;
}

/** What react-hook-form has asked the resolver about. */
export interface ValidationRequest {
  /** The fields. A single one is being edited or left. */
  names: string[];
  /** Async checks that threw are asked again. */
  shouldRetry?: boolean;
}

/** One of react-hook-form's errors, taken out of its tree. */
export interface ListedError {
  /** The field it is about, or "" for the whole form. */
  name: string;
  /** Where react-hook-form keeps it: a group's own error is at `<name>.root`. */
  key: string;
  error: FieldError;
  /** Who set it. A server's stays until its field is edited. */
  source: "schema" | "server" | "app";
}

type Listener = (event: FormEvent) => void;

/** Why values changed. "derived" is a value that follows from others, such as a computed one. */
export type ChangeCause = "input" | "code" | "derived" | "rows" | "undo" | "reset" | "data";

/** A change to a form's values. */
export interface Change {
  /** Where they changed. The whole form is named "". */
  name: string;
  cause: ChangeCause;
  /** For "rows": the rows that were asked for, and the index that each had before, or -1. */
  plan?: { rows: unknown[]; origins: number[] };
  /** The user's work there is thrown away, as by `resetField` or by data that is not merged in. */
  discardsEdits?: boolean;
  /** The form has gone on to another record. */
  isNewRecord?: boolean;
  /** Set if rows moved or went: what a name from before is now, or undefined if its row is gone. */
  getNewName?: (name: string) => string | undefined;
}

/** Something that happened to a form. */
export type FormEvent =
  | ({ type: "change" } & Change)
  // Errors, warnings, marks or progress changed, at one name or anywhere. "root" is no field.
  | { type: "state"; name?: string }
  // Fields came, went, hid or showed, or the schema changed.
  | { type: "fields" }
  // An async check has answered.
  | { type: "checked" }
  // Any submit has ended.
  | { type: "submitted"; submit: Submit }
  // Something new is known of the record: what is saved or sent, a clash, or which form holds it.
  | { type: "record" }
  // The form's last `Form` has left the page.
  | { type: "closed" }
  // A submit by `Form` has left errors for the user to see.
  | { type: "failure" }
  // Errors stop the user from going on, and focus has gone to the first, or was there already.
  | { type: "blocked"; focusedBefore: Element | null }
  // Something is to be said to a screen reader.
  | { type: "announcement"; text: string }
  // A field is about to be focused, so whatever hides it should open.
  | { type: "reveal"; name: string };

/** How a field's control differs from a plain text input. */
export interface FieldBehavior {
  /** What the control means when the form holds nothing for it: `false` for a checkbox. */
  blank?: unknown;
  /** Reads the value from the control. */
  parse?: (control: HTMLInputElement) => unknown;
  /** Writes a value as the control's text. */
  format?: (value: unknown) => string;
  /** Gives an error that comes before the schema's, such as for text that is not a number. */
  validate?: (value: unknown) => string | undefined;
  /** Gives what a loaded value means, if the control shows it but the schema wants it in another form. */
  convert?: (value: unknown) => unknown;
  /** Words a limit of the schema's in the field's own terms, such as "100%" for 1. */
  describeLimit?: (limit: Limit) => string | undefined;
  /** Its options, by which a table reads a pasted label. */
  offered?: readonly unknown[];
  /** It also takes text that is none of those. */
  freeText?: boolean;
  /** What ends a tag, and so also splits what a table pastes. */
  separator?: RegExp;
  /** Rewrites text as it is typed, and so also what a table pastes. */
  normalize?: (text: string) => string;
  /** The values inside this one have fields of their own, which show their own errors. */
  group?: boolean;
  /** The value must never be stored, as in a draft. */
  secret?: boolean;
  /** Marks the field and refuses a blank, whatever the schema says. `false` only hides the mark. */
  required?: boolean;
  /** The user cannot change the value. */
  readOnly?: boolean;
  /** Disables the control. Its value is still validated and submitted. */
  disabled?: boolean;
  /** The value is worked out from others, so a change to it is not the user's edit. */
  computed?: boolean;
  /** The control's type. A password is never stored or sent back in a page. */
  type?: string;
  /** What the browser may fill in. Nor are codes and a card's details. */
  autoComplete?: string;
}

/** What the components around a field say about it. */
export interface Scope {
  /** As they last rendered, it counts as blank and cannot show an error. */
  hidden?: boolean;
  /** The step, or other section, that it is in. */
  section?: string;
  /** The innermost condition that it shows under. */
  condition?: Condition;
}

/** The `when` of a `Conditional` or a `Step`, which the form can ask while that is not mounted. */
export interface Condition {
  /** Says whether the fields show. */
  when: (values: FieldValues) => unknown;
  /** The fields keep their values while they are hidden. */
  preserve?: boolean;
  /** The condition around this one. */
  parent?: Condition;
  /** It, or one around it, did not hold when it was last asked. */
  isHidden?: boolean;
}

/** What the form knows of one field. It keeps this after the field has left the page. */
export interface FieldRecord {
  /** Its name now, which follows its row. */
  name: string;
  /** Its name as it last rendered, which is the one that its functions know. */
  renderedName: string;
  /** What it gave to `useField`. */
  options: FieldBehavior;
  scope: Scope;
  /** Its component exists, though `<Activity>` may be hiding it. */
  isMounted?: boolean;
  /** It is on the page, with its effects running. */
  isOpen?: boolean;
  /** It has gone for good, and not with a tab, so `required` no longer holds. */
  isDismissed?: boolean;
  /** Its rules: a condition hides it, it refuses its own value, or that is sent as a blank or converted. */
  isHidden?: boolean;
  inputError?: string;
  isBlank?: boolean;
  isConverted?: boolean;
  /** The control that takes focus. */
  element?: HTMLInputElement | null;
  /** That control holds the value itself, as a native input does. */
  holdsValue?: boolean;
  /** The store's `resetCount` when the user last edited it. */
  editedAt?: number;
  /** How many times its row has moved. */
  moveCount: number;
  /** Tells its component that there may be something new to render. */
  listener?: () => void;
}

/** Work that is not done yet, such as an upload or an autosave. A submit waits for it. */
export interface Task {
  /** The field that it is for, or "" for the whole form. */
  name: string;
  /** Why it failed. That is the field's error for as long as the task is kept. */
  error?: string;
  /** It was stopped. A submit that was waiting for it is dropped. */
  isCancelled?: boolean;
  /** A submit or a step's check is waiting, and would be dropped with it. */
  isAwaited?: boolean;
}

/** The submit that is under way. */
export interface Submit {
  /** "waiting" is for default values that are still loading, and for tasks. */
  phase: "waiting" | "validating" | "sending";
  /** The values that it is to send. */
  values: FieldValues;
  /** What validation finds in them, and what the schema made of them if they have passed. */
  verdict?: Promise<Verdict>;
  parse?: Parse;
  /** The button that was pressed. */
  submitter?: HTMLElement | null;
  /** As `Form` promises, it shows refusals and errors that were thrown. Then the form's alert is needed. */
  showsFailures?: boolean;
  needsAlert?: boolean;
  /** It came through a `handleSubmit` that we do not wrap, so only its state says when it ends. */
  isExternal?: boolean;
  /** Other data has taken the place of its values, so its outcome says nothing of the form's. */
  isOutdated?: boolean;
  /** The fields have heard of the errors that its validation has left. */
  hasReportedErrors?: boolean;
  /** The fields that were edited or left while it was validating, whose errors it overwrites. */
  visitedNames?: Set<string>;
  /** What it has handed to its handler. */
  send?: Send;
  /** Runs afterwards, if the values have changed meanwhile. */
  queued?: () => void;
}

/** What is wrong with the values of a submit, or the schema's output if nothing is. */
export interface Verdict {
  issues: Issue[];
  data?: unknown;
}

/** Valid values: as the fields held them, with the extra inputs, and as zod gave them back. */
interface Parse {
  entered: FieldValues;
  input: FieldValues;
  output: unknown;
  /** The stored values that are blank now. */
  cleared: string[];
}

/** Values that were handed to the app to be saved, by a submit or by autosave. */
export interface Send {
  record: FormRecord;
  /** What was saved when it began, and what it sends. */
  before: FieldValues;
  values: FieldValues;
  parse?: Parse;
  /** It is "sent" once its handler has ended without saying how it went. */
  outcome: "running" | "sent" | "saved" | "failed";
  /** When it came to that. */
  at: number;
  isAutosave?: boolean;
  /** It has failed once, though data may have shown since that it was stored. */
  hasFailed?: boolean;
  /** It was refused. After any other failure, it may have been stored all the same. */
  isRefused?: boolean;
  /** What the sends that it has overtaken held, which an answer that comes late may still hold. */
  overtaken: FieldValues[];
  /** When data last arrived while it was running. That has been taken only in part. */
  dataCameAt?: number;
  /** How many gestures the person had made when it began. */
  gestureCount: number;
  /** The person has edited the form since, or submitted it again. */
  isEditedSince?: boolean;
  /** What the app has done since that it would do after a save. */
  sign?: "reset" | "left" | "data" | "defaults";
  /** It counts as saved only by data that had no new version, and so may be an optimistic update. */
  isHope?: boolean;
  /** It was saved, but data has since gone back on it. Only a later save says what the server has. */
  isDoubted?: boolean;
  /** What that reset left in the form, if a failure is to bring the values back. */
  resetTo?: FieldValues;
  /** For each move of rows while it was running: what a name from before that became. */
  moves: NonNullable<Change["getNewName"]>[];
}

/** A value that the user and someone else have both changed. The form holds the user's. */
export interface Clash {
  name: string;
  /** What is stored there. */
  theirs: unknown;
  /** A submit has stopped at it, with this message, and so the next goes through. */
  stoppedWith?: string;
  /** How many gestures the person had made by then. */
  stoppedAt?: number;
}

/** The one record that a form edits: which it is, what is saved of it, and what is on its way. */
export interface FormRecord {
  /** The form that holds it. When that goes on to another record, this one gets a form off the page. */
  store: FormStore;
  /** Its `rowKey`, `id`, `_id` or `uuid`. */
  key?: string;
  /** It had no key until a save of its own gave it this one. */
  hasGainedKey?: boolean;
  /** `values` or async default values have yet to bring it. */
  isAwaited?: boolean;
  /** The `values` option as it was last taken. */
  given?: unknown;
  /** Why its async default values could not be loaded. */
  loadError?: unknown;
  /** What the default values were made from. `reset()` makes them from it again. */
  data?: unknown;
  /** What the server is known to hold. The user's edits are the differences from this. */
  saved: FieldValues;
  /** What was sent lately, or with no known outcome, from the oldest on. */
  sends: Send[];
  clashes: Clash[];
  /** Its last values, if a plain `useForm` has replaced them with another record's. */
  lastValues?: FieldValues;
  /** Autosave is keeping it, so that is who shows its clashes, and leaving the page saves nothing. */
  isAutosaved?: boolean;
  /** Pasted texts that a table could not read, each with its message by column. A draft keeps them. */
  refusedTexts?: Map<string, Record<string, string>>;
  /** The key that its draft is stored under. */
  draftKey?: string;
  /** It holds the draft of a record that was never stored. */
  isNew?: boolean;
  /** Its form is closed, and a newer one has gone on with its edits. */
  isTakenOver?: boolean;
  /** What its server action last answered. */
  answer?: ActionAnswer;
  /** Who hears the events of whichever form holds it. */
  listeners: Set<Listener>;
}

/** A record's unsaved work. */
export interface Edits {
  /** What it was made from, and what it has come to. */
  base: FieldValues;
  mine: FieldValues;
  sends: Send[];
  clashes: Clash[];
}

/** A form's feature, which `create` makes the first time that it is asked for. */
export function getFeature<Own extends object>(
  store: FormStore,
  create: (store: FormStore) => Own & Feature,
): Own {
  if (!store.features.has(create)) store.features.set(create, create(store));
  return store.features.get(create) as Own;
}

/** The value at a name. react-hook-form edits groups in place, so copy one to keep it. */
export function getValue(store: FormStore, name: string): unknown {
  if (!name) return getValues(store);
  return store.page.isAsServer ? get(getValues(store), name) : store.form.getValues(name);
}

/** All the values. */
export function getValues({ page, form }: FormStore): FieldValues {
  return page.isAsServer ? page.serverValues! : form.getValues();
}

/**
 * Calls `read` with the values that the server rendered. A Suspense boundary may hydrate long after
 * they have changed, and has to match its HTML first.
 */
export function readAsServer<Result>({ page }: FormStore, read: () => Result): Result {
  page.isAsServer = !!page.serverValues;
  try {
    return read();
  } finally {
    page.isAsServer = false;
  }
}

/** The notes of a form that a server is rendering. */
export function getPageNotes({ page }: FormStore): PageNotes {
  return (page.notes ??= { fields: [], registered: new Set() });
}

/** The fields that have a name, or else all of them. */
export function listFields({ fields }: FormStore, name?: string): FieldRecord[] {
  if (name !== undefined) return [...(fields.get(name) ?? [])];
  return [...fields.values()].flatMap((named) => [...named]);
}

/** The schema at a name, in the variant that the values have chosen. */
export function getSchema(store: FormStore, name: string): $ZodType | undefined {
  return schemaAt(store.settings.schema, name, (group) => getValue(store, group));
}

/** The values that a form starts with for some data. Without a schema, that is the data itself. */
export function toFormValues({ settings: { schema } }: FormStore, data: unknown): FieldValues {
  return (schema ? getStartingValue(schema, data) : data) as FieldValues;
}

/** A set of words, with the form's `messages` over them. */
export function getWords<Words extends object>(store: FormStore, defaults: Words): Words {
  return wordsOf(store.settings, defaults);
}

// For this long after a save, older data is taken for a rollback or a late answer.
const RECENT = 60_000;

/** How far the end of a handler, and the render of the data that it has brought, may be apart. */
export const RENDER_DELAY = 1000;

/** The send of the record's last submit. */
export function getLastSubmit({ sends }: FormRecord): Send | undefined {
  const send: Send | undefined = sends[sends.length - 1];
  return send?.isAutosave ? undefined : send;
}

/** True for a send that came to its outcome within the last minute. */
export function isRecent({ at }: Send): boolean {
  return Date.now() - at <= RECENT;
}

/** True for a send that is not known to be saved, nor known not to be. */
export function mayBeStored({ outcome, isRefused }: Send): boolean {
  return outcome !== "saved" && !isRefused;
}
