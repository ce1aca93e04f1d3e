import type { $ZodType, output } from "zod/v4/core";

import {
  carryCleared,
  isErrorPage,
  isRedirect,
  placeComplaint,
  readAnswer,
  readRefusal,
  type SubmitResult,
} from "@/registry/formwork/lib/form/engine/protocol";
import { namesKey, schemaAt } from "@/registry/formwork/lib/form/engine/schema";
import {
  getAt,
  getKey,
  isBlank,
  isPlainObject,
  logError,
} from "@/registry/formwork/lib/form/engine/values";
import { defaultMessages, wordsOf } from "@/registry/formwork/lib/form/messages";
import { checkValues, type ParseResult } from "@/registry/formwork/lib/form/server/check-values";
import { applyPatch, keepStored } from "@/registry/formwork/lib/form/server/patch";
import { toPostTree, type Entry } from "@/registry/formwork/lib/form/server/post-tree";
import { listAbsent } from "@/registry/formwork/lib/form/server/posted-page";
import { findSecrets } from "@/registry/formwork/lib/form/server/posted-secrets";
import { readPost, type PostedValues } from "@/registry/formwork/lib/form/server/posted-values";
import { readBody } from "@/registry/formwork/lib/form/server/request-body";
import { Refusal, type ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";
import { copyWithinLimits, reviveJson } from "@/registry/formwork/lib/form/server/sent-values";

export type { Limits, ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";

export type { ParseResult };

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

// What `false` comes to: a refusal with nothing to say.
const SILENT = { data: false };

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

    function parse(): Promise<ParseResult<output<Schema>>> {
      if (!(input instanceof FormData))
        return checkSent(schema, copyWithinLimits(input, options), options);
      const post = toPostTree(input, options);
      const secrets = findSecrets(post, { secret: options.secrets, notSecret: options.notSecret });
      posted = readPost(schema, post, { options, secrets });
      return checkPost(schema, posted, options);
    }

    try {
      const { success, data, ...failure } = await orRefuse(parse);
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
      const absent = listAbsent(posted.page, Object.keys(result.errors ?? {}));
      if (absent.length > 0) result.absent = absent;
    }
    return result as ActionResult & Extras<Result>;
  };
}

/** Validates the values that a form has sent. It names in `$cleared` the stored ones that are blank now. */
async function checkSent<Schema extends $ZodType>(
  schema: Schema,
  sent: unknown,
  options: ParseOptions,
): Promise<ParseResult<output<Schema>>> {
  const { $cleared, ...values } = isPlainObject(sent) ? sent : {};
  if (!Array.isArray($cleared)) return checkPatch(schema, sent, options);
  const result = await checkPatch(schema, values, options);
  if (result.success) carryCleared(schema, values, result.data, $cleared.map(String));
  return result;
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
  return { ...rest, errors: Object.fromEntries(errors), ...(errors.size === 0 && SILENT) };
}

/** Reads and validates form data, or the parameters of a URL. */
export function parseFormData<Schema extends $ZodType>(
  schema: Schema,
  formData: FormData | URLSearchParams | Iterable<Entry>,
  options: ParseOptions = {},
): Promise<ParseResult<output<Schema>>> {
  return orRefuse(() => checkEntries(schema, formData, options));
}

/** Reads and validates a request: a JSON, URL-encoded or multipart body, or the query of a GET. */
export async function parseRequest<Schema extends $ZodType>(
  schema: Schema,
  request: Request,
  options: ParseOptions = {},
): Promise<RequestResult<output<Schema>>> {
  try {
    const body = await readBody(request, options);
    const result = await ("entries" in body
      ? checkEntries(schema, body.entries, options)
      : checkJson(schema, body.json, options));
    return result.success ? result : { ...result, status: 422 };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { success: false, errors: { root: error.message }, status: error.status };
  }
}

function checkJson<Schema extends $ZodType>(
  schema: Schema,
  json: unknown,
  options: ParseOptions,
): Promise<ParseResult<output<Schema>>> {
  const values = reviveJson(schema, applyPatch(schema, options.current, json), options);
  return checkValues(keepStored(schema, options.current, json), values, {
    ...options,
    keepNull: true,
  });
}

function checkEntries<Schema extends $ZodType>(
  schema: Schema,
  entries: Iterable<Entry>,
  options: ParseOptions,
): Promise<ParseResult<output<Schema>>> {
  return checkPost(schema, readPost(schema, toPostTree(entries, options), { options }), options);
}

async function checkPost<Schema extends $ZodType>(
  schema: Schema,
  { value, problems, page }: PostedValues,
  options: ParseOptions,
): Promise<ParseResult<output<Schema>>> {
  const result = await checkPatch(schema, value, options, problems);
  const cleared = page.stored.filter((name) => isBlank(getAt(value, name.split("."))));
  if (result.success) carryCleared(schema, value, result.data, cleared);
  return result;
}

function checkPatch<Schema extends $ZodType>(
  schema: Schema,
  patch: unknown,
  options: ParseOptions,
  problems?: Map<string, string>,
): Promise<ParseResult<output<Schema>>> {
  const values = applyPatch(schema, options.current, patch);
  return checkValues(keepStored(schema, options.current, patch), values, options, problems);
}

async function orRefuse<Data>(parse: () => Promise<ParseResult<Data>>): Promise<ParseResult<Data>> {
  try {
    return await parse();
  } catch (error) {
    if (error instanceof Refusal) return { success: false, errors: { root: error.message } };
    throw error;
  }
}
