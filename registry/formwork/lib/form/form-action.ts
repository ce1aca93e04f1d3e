import type { $ZodType, output } from "zod/v4/core";

import { defaultMessages, wordsOf } from "@/registry/formwork/lib/form/messages";
import { parseValues } from "@/registry/formwork/lib/form/schema/blanks";
import { toPostTree, type Entry } from "@/registry/formwork/lib/form/server/post-tree";
import { findSecrets } from "@/registry/formwork/lib/form/server/posted-secrets";
import { readPost } from "@/registry/formwork/lib/form/server/posted-values";
import { readBody } from "@/registry/formwork/lib/form/server/request-body";
import { Refusal, type ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";
import {
  applyPatch,
  copyWithinLimits,
  keepNulls,
  reviveJson,
} from "@/registry/formwork/lib/form/server/sent-values";
import { isRedirect } from "@/registry/formwork/lib/form/shared/redirects";

export type { Limits, ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";

/** The schema's output, or one message for each dotted name. `root` is about the whole request. */
export type ParseResult<Data> =
  | { success: true; data: Data; errors?: undefined }
  | { success: false; data?: undefined; errors: Record<string, string> };

/** What an action answers, beside anything else that its handler returns. */
export interface ActionResult {
  /** Messages by dotted name. It is left out when the data was accepted. */
  errors?: Record<string, string | undefined>;
  /** What to show again, after a post without JavaScript was refused. */
  values?: object;
}

type Extras<Result> = [Extract<Result, object>] extends [never]
  ? unknown
  : Partial<Omit<Extract<Result, object>, keyof ActionResult>>;

/** The options of `formAction`. */
export interface ActionOptions extends ParseOptions {
  /** More names whose values are never sent back in the page. `*` stands for any one key. */
  secrets?: string[];
  /** Hears of an error that the handler or a check threw. Default: `console.error`. */
  onError?: (error: unknown) => void;
}

/** Makes a server action for `<Form action>`. Only valid data reaches `handler`. */
export function formAction<Schema extends $ZodType, Result extends (ActionResult & object) | void>(
  schema: Schema,
  handler: (data: output<Schema>) => Result | Promise<Result>,
  options: ActionOptions = {},
): (previous: unknown, input?: unknown) => Promise<ActionResult & Extras<Result>> {
  const { onError = console.error } = options;

  // React puts the previous answer before the input. Anyone can forge that, so it is never read.
  return async (...args) => {
    const input = args.at(-1);
    const problems = new Map<string, string>();
    let values: unknown;
    let result: ActionResult;

    function read(): unknown {
      if (!(input instanceof FormData)) return copyWithinLimits(input, options);
      const post = toPostTree(input, options);
      const secrets = findSecrets(post, options.secrets);
      const { value, valuesToRedisplay } = readPost(schema, post, { options, problems, secrets });
      values = valuesToRedisplay;
      return value;
    }

    try {
      const parsed = await orRefuse(() => check(schema, read(), options, problems));
      result = parsed.success
        ? { ...((await handler(parsed.data)) ?? {}) }
        : { errors: parsed.errors };
    } catch (error) {
      if (isRedirect(error)) throw error;
      onError(error);
      result = { errors: { root: wordsOf(options, defaultMessages).submitFailed } };
    }
    if (!Object.values(result.errors ?? {}).some(Boolean)) delete result.errors;
    else if (values) result.values = values;
    return result as ActionResult & Extras<Result>;
  };
}

/** Reads and validates form data, or the parameters of a URL. */
export function parseFormData<Schema extends $ZodType>(
  schema: Schema,
  formData: FormData | URLSearchParams | Iterable<Entry>,
  options: ParseOptions = {},
): Promise<ParseResult<output<Schema>>> {
  return orRefuse(() => {
    const problems = new Map<string, string>();
    const { value } = readPost(schema, toPostTree(formData, options), { options, problems });
    return check(schema, value, options, problems);
  });
}

/** Reads and validates the body of a request: JSON, URL-encoded or multipart. */
export function parseRequest<Schema extends $ZodType>(
  schema: Schema,
  request: Request,
  options: ParseOptions = {},
): Promise<ParseResult<output<Schema>>> {
  return orRefuse(async () => {
    const body = await readBody(request, options);
    if ("entries" in body) return parseFormData(schema, body.entries, options);

    const sent = copyWithinLimits(body.json, options);
    const values = reviveJson(
      schema,
      options.current ? applyPatch(schema, options.current, sent) : sent,
      options,
    );
    const result = await check(schema, values, { ...options, current: undefined });
    keepNulls(schema, values, result.data);
    return result;
  });
}

/** Validates as the form does. `errors` starts with those of text that could not be read. */
async function check<Schema extends $ZodType>(
  schema: Schema,
  given: unknown,
  options: ParseOptions,
  errors = new Map<string, string>(),
): Promise<ParseResult<output<Schema>>> {
  const values = options.current ? applyPatch(schema, options.current, given) : given;
  const result = await parseValues(schema, values, options);
  if (result.success && !errors.size) return { success: true, data: result.data };

  for (const { path, message } of result.error?.issues ?? []) {
    const name = path.join(".") || "root";
    if (!errors.has(name)) errors.set(name, message || wordsOf(options, defaultMessages).invalid);
  }
  return { success: false, errors: Object.fromEntries(errors) };
}

async function orRefuse<Data>(parse: () => Promise<ParseResult<Data>>): Promise<ParseResult<Data>> {
  try {
    return await parse();
  } catch (error) {
    if (error instanceof Refusal) return { success: false, errors: { root: error.message } };
    throw error;
  }
}
