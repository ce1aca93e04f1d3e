import { config, type $ZodErrorMap, type $ZodRawIssue } from "zod/v4/core";

import { getAt, isBlank, say } from "@/registry/formwork/lib/form/engine/values";

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;

/** What the form says unless the schema or the `messages` option says otherwise. */
export const defaultMessages = {
  required: "This field is required",
  invalid: "Enter a valid value",
  number: "Enter a number",
  int: "Enter a whole number",
  date: "Enter a valid date",
  email: "Enter an email address, like name@example.com",
  url: "Enter a web address, like https://example.com",
  exactLength: (length: number): string => `Enter exactly ${count(length, "character")}`,
  minLength: (min: number): string => `Enter at least ${count(min, "character")}`,
  maxLength: (max: number): string => `Enter at most ${count(max, "character")}`,
  minItems: (min: number): string => `Add at least ${count(min, "item")}`,
  maxItems: (max: number): string => `Keep to ${count(max, "item")} or fewer`,
  exactItems: (n: number): string => `Give exactly ${count(n, "item")}`,
  min: (min: string): string => `Enter ${min} or more`,
  max: (max: string): string => `Enter ${max} or less`,
  above: (min: string): string => `Enter more than ${min}`,
  below: (max: string): string => `Enter less than ${max}`,
  multipleOf: (step: string): string => `Enter a multiple of ${step}`,
  minDate: (min: string): string => `Enter ${min} or later`,
  maxDate: (max: string): string => `Enter ${max} or earlier`,
  minSize: (min: string): string => `Choose a file of at least ${min} MB`,
  maxSize: (max: string): string => `Choose a file of at most ${max} MB`,
  optional: "(optional)",
  checking: "Checking…",
  submitting: "Submitting…",
  checkFailed: "This could not be checked. Try again.",
  submitFailed: "Something went wrong. Your answers are still here, so try again.",
  tooLarge:
    "This is too large to send. Choose a smaller file or shorten your text, then try again.",
  outOfDate: "This page is out of date. Copy anything that you want to keep, then reload it.",
  problems: (n: number): string => `There ${n === 1 ? "is" : "are"} ${count(n, "problem")}`,
  moreProblems: (n: number): string => `And ${count(n, "more problem")}`,
  notOnPage: (name: string, message: string): string => `${name} is not on this page: ${message}`,
};

/** Replacements for `defaultMessages`, and for the words that single components add. */
export type Messages = Partial<typeof defaultMessages & { locale: string }> &
  Record<string, string | ((...args: never[]) => string) | undefined>;

/** What decides the wording of errors. */
export interface Wording {
  /** Replaces Formwork's words, by key. */
  messages?: Messages;
  /** The locale in which numbers are read and shown. Default: the language pack's, or "en-US". */
  locale?: string;
  /** A zod error map, asked after `messages`. */
  error?: $ZodErrorMap;
}

/** The locale of a form that sets none. It is fixed, so that server and browser agree. */
export const DEFAULT_LOCALE = "en-US";

/** The locale that is set, or else that of the language pack. */
export function localeOf({ locale, messages }: Wording): string {
  return locale ?? messages?.locale ?? DEFAULT_LOCALE;
}

/** A set of words, with the form's `messages` over them. */
export function wordsOf<Words extends object>({ messages }: Wording, defaults: Words): Words {
  return messages ? { ...defaults, ...messages } : defaults;
}

type Phrase = [key: keyof typeof defaultMessages, argument?: string | number];

function phraseFor(issue: $ZodRawIssue, given: unknown, wording: Wording): Phrase {
  const locale = localeOf(wording);
  const { code, origin, inclusive, minimum, maximum, divisor } = issue as Record<string, unknown>;
  const limit = Number(minimum ?? maximum ?? divisor);
  const writeLimit = (): string =>
    limit.toLocaleString(locale, { maximumFractionDigits: 20, useGrouping: limit > 9999 });
  if (divisor) return ["multipleOf", writeLimit()];

  if (code === "too_small" || code === "too_big") {
    const side = code === "too_small" ? "min" : "max";
    if (origin === "string") {
      if (issue.exact) return ["exactLength", limit];
      return [minimum === 1 ? "required" : `${side}Length`, limit];
    }
    if (origin === "array" || origin === "set")
      return [issue.exact ? "exactItems" : `${side}Items`, limit];
    if (origin === "file") return [`${side}Size`, (limit / 1e6).toLocaleString(locale)];
    if (origin === "date") {
      const time = limit % 86_400_000 === 0 ? undefined : "long";
      const options = { dateStyle: "long", timeStyle: time, timeZone: "UTC" } as const;
      return [`${side}Date`, new Date(limit).toLocaleString(locale, options)];
    }
    if (inclusive) return [side, writeLimit()];
    return [side === "min" ? "above" : "below", writeLimit()];
  }

  const kind = issue.expected ?? issue.format;
  if (kind === "email" || kind === "url") return [kind];
  if (isBlank(given) || given === false) return ["required"];
  return [kind === "number" || kind === "int" || kind === "date" ? kind : "invalid"];
}

/** zod installs its English messages by itself, so only another language is the app's choice. */
function hasOwnLocale(): boolean {
  const sample = config().localeError?.({ code: "custom", input: 0 });
  return !!sample && sample !== "Invalid input";
}

/**
 * The error map for parsing `input`: `messages`, then the app's own zod settings, then ours. The issues
 * that get one of our messages, or its replacement, are noted in `worded`.
 */
export function createErrorMap(
  wording: Wording,
  input: unknown,
  worded?: Map<string, $ZodRawIssue>,
): $ZodErrorMap {
  return (issue) => {
    // Coercion hides what was entered, and a union reports the whole group.
    const coerced = issue.expected === "number" || issue.expected === "date" || issue.discriminator;
    const given = coerced ? getAt(input, issue.path ?? []) : issue.input;
    const [key, argument] = phraseFor(issue, given, wording);
    function pick(message: Messages[string]): string | undefined {
      const text = say(message, argument);
      if (text) worded?.set(text, issue);
      return text;
    }
    return (
      pick(wording.messages?.[key]) ??
      wording.error?.(issue) ??
      config().customError?.(issue) ??
      (hasOwnLocale() || issue.code === "unrecognized_keys"
        ? undefined
        : pick(defaultMessages[key]))
    );
  };
}

/** What stops an app that mixes releases. If this file is the older one, a bundler says this name. */
export const MIXED_RELEASES_RUN_FORMWORK_UPDATE =
  "This app has Formwork files from two releases. Run `formwork update`.";

/** A number field of 0.1 reads this in place of the form's locale, and nothing else would stop it. */
export const defaultLocale = /* @__PURE__ */ new Proxy(
  {},
  {
    get() {
      throw new Error(MIXED_RELEASES_RUN_FORMWORK_UPDATE);
    },
  },
) as string;
