import type { $ZodIssue, $ZodType, output } from "zod/v4/core";

import {
  carryCleared,
  isErrorPage,
  isRedirect,
  parseValues,
  placeComplaint,
  readAnswer,
  readRefusal,
  type SubmitResult,
} from "@/registry/formwork/lib/form/engine/protocol";
import {
  childOf,
  defOf,
  inspect,
  namesKey,
  schemaAt,
  type BlankOptions,
  type SchemaDef,
} from "@/registry/formwork/lib/form/engine/schema";
import {
  getAt,
  getKey,
  isContainer,
  isPlainObject,
  isWithin,
  logError,
  parentOf,
} from "@/registry/formwork/lib/form/engine/values";
import { defaultMessages, wordsOf } from "@/registry/formwork/lib/form/messages";
import { applyPatch, keepStored } from "@/registry/formwork/lib/form/server/patch";
import { reviveJson } from "@/registry/formwork/lib/form/server/posted-control";
import { readPost, type PostedValues } from "@/registry/formwork/lib/form/server/posted-values";
import {
  copyWithinLimits,
  getLimit,
  readBody,
  Refusal,
  type Entry,
  type ParseOptions,
} from "@/registry/formwork/lib/form/server/request";

export type { Limits, ParseOptions } from "@/registry/formwork/lib/form/server/request";

// The server's side of a form. Values come from a form with JavaScript, as form data or as JSON, and
// `server/` reads each of those into an `Input`. That is validated by the form's own schema and rules.

/** The schema's output, or one message for each dotted name. `root` is about the whole request. */
export type ParseResult<Data> =
  | { success: true; data: Data; errors?: undefined; truncated?: undefined }
  | { success: false; data?: undefined; errors: Record<string, string>; truncated?: true };

/** A `ParseResult` that, if it failed, has the HTTP status to answer with. */
export type RequestResult<Data> =
  | (Extract<ParseResult<Data>, { success: true }> & { status?: undefined })
  | (Extract<ParseResult<Data>, { success: false }> & { status: 400 | 413 | 415 | 422 });

/** What an action answers, beside anything else that its handler returns. */
export interface ActionResult {
  /** Messages by dotted name, one to a line. It is left out when the data was accepted. */
  errors?: Record<string, string | undefined>;
  /** There were more errors than `limits.errors`. */
  truncated?: true;
  /** What to show again, after a post without JavaScript was refused. */
  values?: object;
  /** The names among `errors` that the page of that post had no control for. */
  absent?: string[];
}

type Returned<Result> = Exclude<Extract<Result, object>, Response>;

type Extras<Result> = [Returned<Result>] extends [never]
  ? unknown
  : Partial<Omit<Returned<Result>, keyof ActionResult>>;

/** The options of `formAction`. */
export interface ActionOptions extends ParseOptions {
  /** More names whose values are never sent back in the page. `*` stands for any one key. */
  secrets?: string[];
  /** Names whose values are sent back though they sound secret, such as `pin` for a place on a map. */
  notSecret?: string[];
  /** Hears of an error that the handler or a check threw. Default: `console.error`. */
  onError?: (error: unknown) => void;
}

/** Makes a server action for `<Form action>`. Only valid data reaches `handler`. */
export function formAction<
  Schema extends $ZodType,
  Result extends (SubmitResult & object) | Response | boolean | void,
>(
  schema: Schema,
  handler: (data: output<Schema>) => Result | Promise<Result>,
  options: ActionOptions = {},
): (previous: unknown, input?: unknown) => Promise<ActionResult & Extras<Result>> {
  const { onError = logError } = options;

  // React puts the previous answer before the input. Anyone can forge that, so it is never read.
  return async (...args) => {
    const input = args[args.length - 1];
    let posted: PostedValues | undefined;
    let result: ActionResult;

    function read(): Input {
      if (!(input instanceof FormData)) return readSent(input, options);
      const secrets = { secret: options.secrets, notSecret: options.notSecret };
      posted = readPost(schema, input, options, secrets);
      return posted;
    }

    try {
      const { success, data, ...failure } = await readAndCheck(schema, read, options);
      result = success
        ? await toResult(schema, await handler(data as output<Schema>), options)
        : failure;
    } catch (error) {
      if (isRedirect(error) || isErrorPage(error)) throw error;
      onError(error);
      result = { errors: { root: wordsOf(options, defaultMessages).submitFailed } };
    }
    if (posted?.valuesToRedisplay && readRefusal(result)) {
      result.values = posted.valuesToRedisplay;
      const groups = posted.absent;
      const absent = Object.keys(result.errors ?? {}).filter((name) =>
        groups.some((group) => isWithin(name, group)),
      );
      if (absent.length > 0) result.absent = absent;
    }
    return result as ActionResult & Extras<Result>;
  };
}

/** Reads and validates form data, or the parameters of a URL. */
export function parseFormData<Schema extends $ZodType>(
  schema: Schema,
  formData: FormData | URLSearchParams | Iterable<Entry>,
  options: ParseOptions = {},
): Promise<ParseResult<output<Schema>>> {
  return readAndCheck(schema, () => readPost(schema, formData, options), options);
}

/** Reads and validates a request: a JSON, URL-encoded or multipart body, or the query of a GET. */
export async function parseRequest<Schema extends $ZodType>(
  schema: Schema,
  request: Request,
  options: ParseOptions = {},
): Promise<RequestResult<output<Schema>>> {
  try {
    const body = await readBody(request, options);
    const input =
      "entries" in body
        ? readPost(schema, body.entries, options)
        : { value: body.json, isJson: true };
    const result = await checkInput(schema, input, options);
    return result.success ? result : { ...result, status: 422 };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { success: false, errors: { root: error.message }, status: error.status };
  }
}

/** What a handler returned, with a refusal of any shape as `errors`, which a page can be sent. */
async function toResult(
  schema: $ZodType,
  returned: unknown,
  options: ActionOptions,
): Promise<ActionResult> {
  const { refusal } = await readAnswer(returned, { hasKey: (key) => namesKey(schema, key) });
  const entries = Object.entries(returned instanceof Error ? {} : { ...(returned as object) });
  // An error's own text may be internal.
  const rest = Object.fromEntries(entries.filter(([, value]) => !(value instanceof Error)));
  if (!refusal && !getKey(rest)) delete rest.errors;
  if (!refusal) return typeof returned === "string" ? {} : rest;
  if (refusal.cause) (options.onError ?? logError)(refusal.cause);

  const words = wordsOf(options, defaultMessages);
  const errors = new Map<string, string>();
  for (const complaint of refusal.complaints) {
    const name = placeComplaint(complaint, (at) => !!schemaAt(schema, at)) || "root";
    const message = complaint.message || (name === "root" ? words.submitFailed : words.invalid);
    errors.set(name, errors.has(name) ? `${errors.get(name)}\n${message}` : message);
  }
  // `data: false` is a refusal with nothing to say, which is what a handler's `false` comes to.
  return { ...rest, errors: Object.fromEntries(errors), ...(errors.size === 0 && { data: false }) };
}

/** What has reached the server, in whichever way. */
interface Input {
  /** The form's values, or a patch of `current`. */
  value?: unknown;
  /** The messages for text that could not be read, by dotted name. */
  problems?: Map<string, string>;
  /** The names of stored values that are blank now. */
  cleared?: string[];
  isJson?: boolean;
}

/** Reads the values that a form has sent with JavaScript. */
function readSent(sent: unknown, options: ParseOptions): Input {
  const value = copyWithinLimits(sent, options);
  const { $cleared, ...rest } = isPlainObject(value) ? value : {};
  return Array.isArray($cleared) ? { value: rest, cleared: $cleared.map(String) } : { value };
}

async function readAndCheck<Schema extends $ZodType>(
  schema: Schema,
  read: () => Input,
  options: ParseOptions,
): Promise<ParseResult<output<Schema>>> {
  try {
    return await checkInput(schema, read(), options);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { success: false, errors: { root: error.message } };
  }
}

/** Validates an input as the form validates its values. */
async function checkInput<Schema extends $ZodType>(
  given: Schema,
  { value, problems, cleared = [], isJson }: Input,
  options: ParseOptions,
): Promise<ParseResult<output<Schema>>> {
  const patched = applyPatch(given, options.current, value);
  const values = isJson ? reviveJson(given, patched, options) : patched;
  const schema = keepStored(given, options.current, value);
  const { data, issues } = await parseAnySize(schema, values, { ...options, keepNull: isJson });

  const max = getLimit(options, "errors");
  const layersAt = (name: string): SchemaDef[] => {
    const found = schemaAt(schema, name, (group) => getAt(values, group ? group.split(".") : []));
    return found ? inspect(found).layers.map(defOf) : [];
  };
  const isCaught = (name: string): boolean =>
    layersAt(name).some((def) => def.type === "catch") || (!!name && isCaught(parentOf(name)));

  // The schema decides about unreadable text if it has a `.catch()`, or words of its own.
  const errors = new Map<string, string>();
  const reworded = new Set<string>();
  for (const [name, message] of problems ?? []) {
    if (errors.size > max) break;
    // `z.coerce.boolean()` takes any text for `true`, so no `.catch()` would hear of it.
    const isAnyText = layersAt(name).some((def) => def.type === "boolean" && def.coerce);
    if (name !== "root" && isCaught(name) && !isAnyText) continue;
    errors.set(name || "root", message);
    if (layersAt(name).some((def) => def.error)) reworded.add(name);
  }
  if (issues.length === 0 && errors.size === 0) {
    carryCleared(given, value, data, cleared);
    return { success: true, data: data as output<Schema> };
  }

  for (const { path, message } of issues) {
    const name = path.map(String).join(".") || "root";
    if (reworded.delete(name) || (!errors.has(name) && errors.size <= max))
      errors.set(name, message || wordsOf(options, defaultMessages).invalid);
  }
  const kept = Object.fromEntries([...errors].slice(0, Math.max(max, 1)));
  return errors.size > max
    ? { success: false, errors: kept, truncated: true }
    : { success: false, errors: kept };
}

type Issue = Pick<$ZodIssue, "path" | "message">;

/** zod overflows the stack at about 100,000 issues. The first of them are then found part by part. */
async function parseAnySize(
  schema: $ZodType,
  values: unknown,
  options: ParseOptions & BlankOptions,
): Promise<{ data?: unknown; issues: Issue[] }> {
  try {
    const { data, error } = await parseValues(schema, values, options);
    return { data, issues: error?.issues ?? [] };
  } catch (error) {
    const isOverflow = error instanceof RangeError && /stack|arguments/i.test(error.message);
    if (!isOverflow || !isContainer(values)) throw error;
    const issues: Issue[] = [];
    for (const [key, value] of Object.entries(values)) {
      const child = childOf(schema, key, values);
      const found = child ? (await parseAnySize(child, value, options)).issues : [];
      for (const { path, message } of found) issues.push({ path: [key, ...path], message });
      // A field may have a few issues, and only its first is kept.
      if (issues.length > getLimit(options, "errors") * 10) break;
    }
    if (issues.length === 0) throw error;
    return { issues };
  }
}
