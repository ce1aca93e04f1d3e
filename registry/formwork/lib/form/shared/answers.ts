import { nameIn } from "@/registry/formwork/lib/form/shared/names";
import { getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import { isPlainObject } from "@/registry/formwork/lib/form/shared/values";

// A handler says how a save went by what it returns, in whichever shape its server or client library
// uses. `onSubmit`, actions and autosave all have that read here. A refusal is looked for first.

/** Messages by name, as a list of issues, as zod's flattened errors, or as one text for the whole form. */
export type Errors = string | object;

/** The shapes in which a handler may refuse the data. */
export interface RefusalShape {
  /** Messages by dotted name, a list of `{ message, path? }`, or a text. `root` is about the whole form. */
  errors?: Errors | null;
  /** As `z.flattenError` gives them. */
  fieldErrors?: Record<string, readonly string[] | undefined>;
  formErrors?: readonly string[];
  /** Anything truthy here refuses the data. */
  error?: unknown;
  serverError?: unknown;
  validationErrors?: unknown;
  /** So does `false` here. */
  success?: boolean;
  ok?: boolean;
}

/** What `onSubmit` may return. Anything else leaves the data sent, but not known to be saved. */
export interface SubmitResult extends RefusalShape {
  /** The data is saved. */
  data?: unknown;
}

/** One thing that a refusal says. */
export interface Complaint {
  /** The dotted name that it is about, or "" for the whole form. */
  name: string;
  /** Its words, or "" if it has none. */
  message: string;
  /** The name is a server's path, which may start outside the form, as "input.email" does. */
  isPath?: boolean;
}

/** A handler's refusal of the data. */
export interface Refusal {
  /** It has none only if the handler gave `false`. */
  complaints: Complaint[];
  /** The data itself is at fault: none of it was stored, and sending it again would not help. */
  isFinal?: boolean;
  /** The error that it held. Its text may be internal, and so is in no complaint. */
  cause?: Error;
}

/** What a handler's result comes to. With neither part, nothing is known. */
export interface Answer {
  refusal?: Refusal;
  isSaved?: boolean;
}

/** What tells a form's own data from a refusal. */
export interface RecordShape {
  rowKey?: string;
  /** True for a key that the form's schema has, as it may have `ok` or `error`. */
  hasKey?: (key: string) => boolean;
}

type Group = Record<string, unknown>;

const NO_WORDS: Complaint[] = [{ name: "", message: "" }];
// Unless the form has a field of that name, a server means the whole form by these.
const WHOLE_FORM = /^(message|form|base|general|global|root\..*)$/;
// react-hook-form would keep an error under such a name somewhere else, or nowhere.
const UNUSABLE_NAME = /[[\]"'|,]|(^|\.)(__proto__|constructor|prototype|)(\.|$)|\d{6}/;
// What a careless handler has made of an object, and a proxy's error page.
const NOT_WORDS = /\[object \w+\]|^\s*<(!doctype|html)/i;
const MAX_DEPTH = 12;

/** Reads what a handler returned. The body of a `Response` is left for the app to read too. */
export async function readAnswer(result: unknown, shape: RecordShape = {}): Promise<Answer> {
  if (typeof result === "boolean")
    return result ? { isSaved: true } : { refusal: { complaints: [] } };
  if (!(result instanceof Response)) {
    const refusal = readRefusal(result, shape);
    return refusal ? { refusal } : { isSaved: isObject(result) && "data" in result };
  }
  const body = await readJson(result);
  if (!result.ok) return { refusal: toRefusal(body, result.status) };
  const refusal = readRefusal({ data: body }, shape);
  // A redirect may have ended at a sign-in page.
  return refusal ? { refusal } : { isSaved: !result.redirected };
}

async function readJson(response: Response): Promise<unknown> {
  // A body of another kind may be a download, or a stream with no end.
  if (response.ok && !response.headers.get("content-type")?.match(/json|^text\/plain/)) return;
  try {
    return await response.clone().json();
  } catch {
    return undefined;
  }
}

/** The refusal in a result, if it holds one. */
export function readRefusal(result: unknown, shape: RecordShape = {}): Refusal | undefined {
  try {
    return findRefusal(result, shape);
  } catch {
    // A getter may throw. What cannot be read is no evidence of a save.
    return { complaints: NO_WORDS };
  }
}

function findRefusal(result: unknown, shape: RecordShape): Refusal | undefined {
  if (result instanceof Error) return toRefusal({ error: result });
  // `data` may hold a GraphQL payload, under the name of its mutation.
  const data = isObject(result) ? result.data : undefined;
  if (data === false) return { complaints: [] };
  const [payloadName, ...otherNames] = Object.keys(isPlainObject(data) ? data : {});
  const isPayload = payloadName && otherNames.length === 0 && !shape.hasKey?.(payloadName);
  const payload = isPayload ? (data as Group)[payloadName] : undefined;

  for (const part of [result, data, payload]) {
    // An object with a key is a record, whatever its fields are called.
    if (!isObject(part) || getKey(part, shape.rowKey)) break;
    const entries = Object.entries(part).filter(([key]) => part === result || !shape.hasKey?.(key));
    const body = Object.fromEntries(entries);
    // Clients such as axios and ts-rest give the status beside the body.
    const status = part === result && typeof body.status === "number" ? body.status : 0;
    if (status >= 400) return toRefusal(body.data ?? body.body ?? body, status);
    const isMarked = body.error || body.serverError || body.validationErrors;
    const isDenied = body.success === false || body.ok === false;
    if (isMarked || isDenied || listErrors(body).length > 0) return toRefusal(body);
  }
}

/** All that can be made of a body that is known to be a refusal. */
export function toRefusal(given: unknown, status?: number): Refusal {
  const body = isObject(given) && !Array.isArray(given) ? given : { error: given };
  const reason = body.serverError || body.error;
  // RTK Query's error holds the response.
  if (isPlainObject(reason) && typeof reason.status === "number" && isObject(reason.data))
    return toRefusal(reason.data, reason.status);
  const errors = listErrors(isBareErrors(body, status) ? { errors: body } : body);
  // RFC 9457 has `detail` and `title`. Beside a `message`, an `error` is often only a code.
  const candidates = [errors, body.detail, body.message, reason, body.title].map((part) =>
    part === errors ? errors : listComplaints(part),
  );
  const complaints =
    candidates.find((list) => list.some(({ name, message }) => name || message)) ?? NO_WORDS;
  const isAboutData = errors.length > 0 || complaints.some(({ name }) => name);
  return {
    complaints,
    // A timeout and a rate limit pass.
    isFinal: status
      ? status >= 400 && status < 500 && status !== 408 && status !== 429
      : isAboutData,
    cause: reason instanceof Error && complaints === NO_WORDS ? reason : undefined,
  };
}

/** Django REST framework and Rails answer with the messages by name, and nothing around them. */
function isBareErrors(body: Group, status?: number): boolean {
  const isWrapped = body.detail || body.error || listErrors(body).length > 0;
  return (status === 400 || status === 422) && !isWrapped && Object.values(body).every(isObject);
}

/** The name at which a complaint is to show, in a form that knows some names. */
export function placeComplaint(
  { name, isPath }: Complaint,
  isKnown: (name: string) => boolean,
): string {
  if (!name || UNUSABLE_NAME.test(name)) return "";
  if (!isPath) return isKnown(name) || !WHOLE_FORM.test(name) ? name : "";
  const keys = name.split(".");
  return keys.map((_, start) => keys.slice(start).join(".")).find(isKnown) ?? "";
}

function listErrors(body: Group, parents: unknown[] = []): Complaint[] {
  const { errors, formErrors, fieldErrors, properties, validationErrors, userErrors } = body;
  // `z.treeifyError` has its fields in `properties`, beside `errors`.
  const fields = Array.isArray(errors) ? properties : undefined;
  return [
    errors,
    formErrors,
    fieldErrors,
    fields,
    validationErrors,
    userErrors,
    body["invalid-params"],
  ].flatMap((part) => listComplaints(part, "", parents, true));
}

// The keys under which libraries put the errors of the group that they are in.
const OWN_ERRORS = /^(root|_?errors|_form|formErrors|fieldErrors|non_field_errors|__all__)$/;

/** `isByName` says that an object's keys are the names of fields, and not the parts of one error. */
function listComplaints(
  value: unknown,
  name = "",
  parents: unknown[] = [],
  isByName = false,
): Complaint[] {
  if (!value) return [];
  if (typeof value === "string") return [{ name, message: toWords(value) }];
  // An error may hold itself.
  if (parents.includes(value)) return [];
  // A count, as in `{ errors: { rows: 3 } }`, is about no field.
  if (!isObject(value) || parents.length > MAX_DEPTH)
    return [{ name: value === true ? name : "", message: "" }];
  const trail = [...parents, value];
  const list = (part: unknown, at = name, byName = isByName): Complaint[] =>
    listComplaints(part, at, trail, byName);

  if (Array.isArray(value)) {
    // An object that has no message holds the errors of the row at its index.
    const isRow = (item: unknown): boolean => !!name && isObject(item) && !getMessage(item);
    return value.flatMap((item, index) =>
      isRow(item) ? list(item, nameIn(name, index)) : list(item, name, false),
    );
  }
  if (Array.isArray(value.issues)) return list(value.issues);
  if (value instanceof Error) return [{ name, message: "" }];
  // As JSON, zod's error has its issues only in its message.
  if (value.name === "ZodError" && `${value.message}`.startsWith("["))
    return list(parseJson(value.message as string) ?? true);
  if (Array.isArray(value.errors) && (value.properties || value.items || name)) {
    const parts = { ...(value.properties as Group), ...(value.items as Group) };
    return [...list(value.errors), ...list(parts, name, true)];
  }

  // In `{ errors: { message: "Too short" } }` that is a field's name, as a contact form has it.
  const message = isByName ? name && getMessage(value) : (getMessage(value) ?? value.title);
  const inner = isByName || parents.length > 1 ? [] : listErrors(value, trail);
  if (inner.length > 0) return inner;
  if (message && typeof message === "string") {
    const path = !name && getPath(value);
    return [{ name: path || name, message: toWords(message), ...(path && { isPath: true }) }];
  }
  // `error: { email: ["Taken"] }` names fields, and `error: { code: "E42" }` does not.
  const keys = Object.keys(value).filter((key) => isByName || isObject(value[key]));
  const parts = keys.flatMap((key) => {
    const part = value[key];
    // react-hook-form has one error at `root`, or several under names of the app's choice.
    if (key === "root" && !name && isPlainObject(part))
      return getMessage(part) ? list(part, "", false) : list(part, key, true);
    return list(part, OWN_ERRORS.test(key) ? name : nameIn(name, toName(key)), true);
  });
  return isByName || parts.length > 0 ? parts : [{ name, message: "" }];
}

function toWords(text: string): string {
  return NOT_WORDS.test(text) ? "" : text.trim();
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function getMessage({ message, detail, msg, reason }: Group): string | undefined {
  return [message, detail, msg, reason].find((text) => typeof text === "string") as string;
}

/** Where an issue is, as zod, GraphQL, Standard Schema, Ajv, JSON:API or RFC 9457 says it. */
function getPath(issue: Group): string {
  const { path, field, loc, pointer, instancePath, source, reason, name } = issue;
  const place =
    path ??
    field ??
    loc ??
    pointer ??
    instancePath ??
    (source as Group)?.pointer ??
    (reason && name);
  const keys = [place].flat().map((key) => (isObject(key) ? key.key : key));
  const text = keys.filter((key) => typeof key === "string" || typeof key === "number").join(".");
  return toName(text.replace(/^#?\//, "").replace(/\//g, "."));
}

function toName(key: string): string {
  return key.replace(/\[(\w+)\]/g, ".$1").replace(/^\./, "");
}

function isObject(value: unknown): value is Group {
  return typeof value === "object" && value !== null;
}
