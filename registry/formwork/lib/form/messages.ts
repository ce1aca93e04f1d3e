import { config } from "zod/v4/core";
import type { $ZodErrorMap, $ZodRawIssue } from "zod/v4/core";

import { getAt, isBlank } from "@/registry/formwork/lib/form/values";

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;

/** What the form says unless the schema or the `messages` option says otherwise. */
export const defaultMessages = {
  required: "This field is required",
  invalid: "Enter a valid value",
  choice: "Choose one of the options",
  number: "Enter a number",
  integer: "Enter a whole number",
  date: "Enter a valid date",
  email: "Enter an email address, like name@example.com",
  url: "Enter a web address, like https://example.com",
  exactLength: (length: number): string => `Enter exactly ${count(length, "character")}`,
  minLength: (min: number): string => `Enter at least ${count(min, "character")}`,
  maxLength: (max: number): string => `Enter at most ${count(max, "character")}`,
  minItems: (min: number): string => `Add at least ${count(min, "item")}`,
  maxItems: (max: number): string => `Keep to ${count(max, "item")} or fewer`,
  min: (min: string): string => `Enter ${min} or more`,
  max: (max: string): string => `Enter ${max} or less`,
  above: (min: string): string => `Enter more than ${min}`,
  below: (max: string): string => `Enter less than ${max}`,
  multipleOf: (step: string): string => `Enter a multiple of ${step}`,
  minDate: (min: string): string => `Enter ${min} or later`,
  maxDate: (max: string): string => `Enter ${max} or earlier`,
  minSize: (min: string): string => `Choose a file of at least ${min}`,
  maxSize: (max: string): string => `Choose a file of at most ${max}`,
  checking: "Checking…",
  checkFailed: "This could not be checked. Try again.",
  submitting: "Sending…",
  submitFailed: "Something went wrong. Your answers are still here, so try again.",
  problems: (n: number): string => `There ${n === 1 ? "is" : "are"} ${count(n, "problem")}`,
  notOnPage: (name: string, message: string): string => `${name} is not on this page: ${message}`,
};

/** Replacements for `defaultMessages`, and for the words that single components add. */
export type Messages = Partial<typeof defaultMessages> &
  Record<string, string | ((...args: never[]) => string) | undefined>;

/** What decides the wording of errors. */
export interface Wording {
  /** Replaces Formwork's words, by key. */
  messages?: Messages;
  /** The locale in which numbers are read and shown. Default: "en-US". */
  locale?: string;
  /** A zod error map, asked after `messages`. */
  error?: $ZodErrorMap;
}

/** The locale of a form that sets none. It is fixed, so that server and browser agree. */
export const defaultLocale = "en-US";

/** A set of words, with the form's `messages` over them. */
export function wordsOf<Words extends object>({ messages }: Wording, defaults: Words): Words {
  return messages ? { ...defaults, ...messages } : defaults;
}

type Phrase = [key: keyof typeof defaultMessages, argument?: string | number];

function phraseFor(issue: $ZodRawIssue, given: unknown, locale: string): Phrase {
  const number = (n: number | bigint): string =>
    n.toLocaleString(locale, {
      maximumFractionDigits: 20,
      useGrouping: Math.abs(Number(n)) > 9999,
    });

  if (issue.code === "too_small" || issue.code === "too_big") {
    const low = issue.code === "too_small";
    const side = low ? "min" : "max";
    const limit = Number(low ? issue.minimum : issue.maximum);
    switch (issue.origin) {
      case "string":
        if (low && limit === 1) return ["required"];
        return [issue.exact ? "exactLength" : `${side}Length`, limit];
      case "array":
      case "set":
        return [`${side}Items`, limit];
      case "date": {
        const day = new Date(limit + (issue.inclusive ? 0 : low ? 864e5 : -1));
        return [
          `${side}Date`,
          day.toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" }),
        ];
      }
      case "file":
        return [`${side}Size`, formatBytes(limit, locale)];
      default:
        return [issue.inclusive ? side : low ? "above" : "below", number(limit)];
    }
  }
  if (issue.code === "not_multiple_of") return ["multipleOf", number(issue.divisor)];

  const kind = issue.code === "invalid_format" ? issue.format : issue.expected;
  if (kind === "email" || kind === "url") return [kind];
  if (isBlank(given) || given === false) return ["required"];
  if (kind === "number" || kind === "date") return [kind];
  if (kind === "int") return ["integer"];
  return [issue.code === "invalid_value" || issue.discriminator ? "choice" : "invalid"];
}

/** Writes a file size in the largest unit that fits, such as "2.5 MB". */
export function formatBytes(bytes: number, locale: string): string {
  const base = bytes % 1024 === 0 && bytes % 1000 !== 0 ? 1024 : 1000;
  const power = bytes >= base ** 2 ? 2 : bytes >= base ? 1 : 0;
  const unit = ["byte", "kilobyte", "megabyte"][power];
  return (bytes / base ** power).toLocaleString(locale, {
    style: "unit",
    unit,
    maximumFractionDigits: 1,
  });
}

/** zod installs its English messages by itself, so only another language is the app's choice. */
function hasOwnLocale(): boolean {
  const sample = config().localeError?.({ code: "invalid_type", expected: "string", input: 0 });
  return !!sample && sample !== "Invalid input: expected string, received number";
}

/** The error map for parsing `input`: `messages`, then the app's own zod settings, then ours. */
export function createErrorMap(wording: Wording, input: unknown): $ZodErrorMap {
  return (issue) => {
    // Coercion hides what was entered, and a union reports the whole group.
    const coerced = issue.expected === "number" || issue.expected === "date" || issue.discriminator;
    const given = coerced ? (getAt(input, issue.path ?? []) ?? undefined) : issue.input;
    const [key, argument] = phraseFor(issue, given, wording.locale ?? defaultLocale);
    const say = (message: Messages[string]): string | undefined =>
      typeof message === "function" ? message(argument as never) : message;
    return (
      say(wording.messages?.[key]) ??
      wording.error?.(issue) ??
      config().customError?.(issue) ??
      (hasOwnLocale() || issue.code === "unrecognized_keys" ? undefined : say(defaultMessages[key]))
    );
  };
}
