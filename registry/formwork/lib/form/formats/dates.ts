export type DateKind = "date" | "month" | "time" | "datetime-local";

// Converts between the text of a native date or time input and the value that a schema stores: a Date,
// or an ISO string. A day or a time that does not exist is refused, and never moved to one that does.

/** How a schema wants a date or a time stored. With none of these, it is an ISO string. */
export interface DateStorage {
  /** As a `Date`. One that stands for a day or a month is at UTC midnight. */
  asDate?: boolean;
  /** As a whole date, or a date and a time, even where only a month or a day is picked. */
  format?: string;
  /** With the zone's offset, in place of "Z". */
  offset?: boolean;
  /** As typed, in no zone. */
  local?: boolean;
  /** Digits after the seconds, or -1 for no seconds. */
  precision?: number | null;
}

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

const shapes: Record<DateKind, RegExp> = {
  date: /^\d{4}-\d\d-\d\d$/,
  month: /^\d{4}-\d\d$/,
  time: /^\d\d:\d\d(:\d\d(\.\d+)?)?$/,
  "datetime-local": /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?$/,
};

// The times at which programs put a day in UTC. A Date at any other is in the person's own day.
const UTC_DAY = /T(00:00:00\.000|12:00:00\.000|23:59:59)/;

/** The kind of input that gives text of this shape, if any does. */
export function kindOf(text: string): DateKind | undefined {
  return (Object.keys(shapes) as DateKind[]).find((kind) => shapes[kind].test(text));
}

/**
 * Turns a native input's text into the value to store, or `undefined` if there is no such day or
 * time. A date with a time is read in `timeZone`, an IANA name that defaults to this machine's.
 */
export function readDate(
  text: string,
  storage: DateStorage = {},
  timeZone?: string,
): Date | string | undefined {
  const { asDate, format, offset, local, precision } = storage;
  const kind = kindOf(text);
  if (!kind) return;
  const whole = kind === "time" ? `1970-01-01T${text}` : text;
  const clock = Date.parse(whole.includes("T") ? `${whole}Z` : whole);
  // `Date.parse` reads 30 February as a day in March.
  if (Number.isNaN(clock) || !toText(clock).startsWith(whole.slice(0, 16))) return;

  if (kind === "time") return withPrecision(text, precision);
  if (kind !== "datetime-local") {
    if (asDate) return new Date(clock);
    if (format === "datetime") return readDate(toText(clock).slice(0, 16), storage, "UTC");
    return format === "date" ? toText(clock).slice(0, 10) : text;
  }
  if (local && !offset && !asDate) return withPrecision(text, precision);

  // Where the clocks go forward, neither offset fits. Where they go back, the first is taken.
  const minutes = [clock - DAY, clock + DAY]
    .map((near) => offsetAt(near, timeZone))
    .find((guess) => offsetAt(clock - guess * MINUTE, timeZone) === guess);
  if (minutes === undefined) return;
  const instant = clock - minutes * MINUTE;
  if (asDate) return new Date(instant);
  const zone = offset
    ? (minutes < 0 ? "-" : "+") + toText(Math.abs(minutes) * MINUTE).slice(11, 16)
    : "Z";
  return withPrecision(toText(offset ? clock : instant), precision ?? 0) + zone;
}

/** Turns a stored value into the text of a native input, or "" if that input cannot show it. */
export function writeDate(kind: DateKind, value: unknown, timeZone?: string): string {
  let text = typeof value === "string" ? value : "";
  const isInstant = kind === "datetime-local" && /T.*(Z|[+-]\d\d:\d\d)$/.test(text);
  const isDay = kind === "date" || kind === "month";
  if (value instanceof Date || isInstant || (isDay && isLocalMidnight(value, timeZone))) {
    const instant = +new Date(value as Date | string);
    if (Number.isNaN(instant)) return "";
    const isOwnDay = !UTC_DAY.test(toText(instant)) || isLocalMidnight(value, timeZone);
    const isLocal = isDay ? isOwnDay : kind === "datetime-local";
    text = toText(instant + (isLocal ? offsetAt(instant, timeZone) * MINUTE : 0));
  }
  text = isDay
    ? text.slice(0, kind === "date" ? 10 : 7)
    : withPrecision(text.replace(/(\.\d{3})\d+$/, "$1"), -1);
  return kindOf(text) === kind && readDate(text, { local: true }) ? text : "";
}

/** True for a day as `new Date(2027, 2, 15)` gives it, and for the JSON of that. */
export function isLocalMidnight(value: unknown, timeZone?: string): boolean {
  const isInstant = value instanceof Date || (typeof value === "string" && /T.*Z$/.test(value));
  const instant = isInstant ? +new Date(value) : NaN;
  if (instant % MINUTE !== 0 || instant % DAY === 0) return false;
  return (instant + offsetAt(instant, timeZone) * MINUTE) % DAY === 0;
}

/** The UTC clock at an instant, with no "Z". */
function toText(instant: number): string {
  return new Date(instant).toISOString().slice(0, -1);
}

/** Adds or drops zeros at the end of a time. No other digit is ever dropped. */
function withPrecision(text: string, precision?: number | null): string {
  if (precision == null) return text;
  return text.replace(/(\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?$/, (_, head, seconds = "00", rest) => {
    const fraction = `${rest ?? ""}`.replace(/0+$/, "").padEnd(precision, "0");
    if (fraction) return `${head}:${seconds}.${fraction}`;
    return precision < 0 && seconds === "00" ? head : `${head}:${seconds}`;
  });
}

// Making a formatter costs far more than using it, and one post may hold thousands of times.
let last: { timeZone: string; format: Intl.DateTimeFormat } | undefined;

/** How many minutes a zone is ahead of UTC at an instant. */
function offsetAt(instant: number, timeZone?: string): number {
  if (timeZone === "UTC") return 0;
  if (!timeZone) return -Math.trunc(new Date(instant).getTimezoneOffset());
  if (last?.timeZone !== timeZone)
    last = {
      timeZone,
      format: new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" }),
    };
  const text = last.format.format(instant);
  const [, sign, hours = 0, minutes = 0] = /GMT([+−-])(\d\d):(\d\d)/.exec(text) ?? [];
  return (sign === "+" ? 1 : -1) * (+hours * 60 + +minutes);
}
