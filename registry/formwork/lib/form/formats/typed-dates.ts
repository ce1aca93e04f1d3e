import { readDate } from "@/registry/formwork/lib/form/formats/dates";
import { toLatinDigits } from "@/registry/formwork/lib/form/formats/digits";

// Reads and writes days and times as people type them, in any locale that Intl knows. The locale alone
// says which number is the day and which the month: if that is no real day, the other is never tried.

/** The order of a day's three numbers. */
type DateOrder = "dmy" | "mdy" | "ymd";

/** What decides how a typed day is read. */
export interface TypedDateOptions {
  locale: string;
  /** The order that the person was shown. Default: the locale's. */
  order?: DateOrder;
  /** The first and the last day allowed, in ISO form. They may move a year of two digits by a century. */
  min?: string;
  max?: string;
}

/** The words for text that cannot be read as a day. `example` shows the form that is expected. */
export const typedDateMessages = {
  dateFormat: (example: string): string => `Enter a date like ${example}`,
  dateNotReal: (example: string): string => `Enter a real date, like ${example}`,
  dateYear: (example: string): string => `Enter the year in four digits, like ${example}`,
  dateCalendar: (example: string): string =>
    `Enter the date in the Gregorian calendar, like ${example}`,
  dateWeekday: "That date is not on that day of the week. Check both",
};

// Its day cannot be taken for a month.
const EXAMPLE = "2025-12-31";

// A spreadsheet may show a day with this after it. Any other time would be lost, and is refused.
const MIDNIGHT = /[ T,]+(0?0:00(:00)?|12:00(:00)? ?AM)$/i;

// A year of two digits is in the hundred years that end this many from now.
const YEARS_AHEAD = 20;

interface DateParts {
  year: string;
  month: string;
  day: string;
  isMonthNamed?: boolean;
  /** From 0 for Sunday, if the text names one. */
  weekday?: number;
}

type Reading = { value: string } | { problem: string };

/** Reads a typed day as ISO text, or says why it is not one. */
export function readTypedDate(
  given: string,
  options: TypedDateOptions,
  words = typedDateMessages,
): Reading {
  const { locale } = options;
  const refuse = (key: Exclude<keyof typeof words, "dateWeekday">): Reading => ({
    problem: words[key](writeTypedDate(EXAMPLE, locale)),
  });
  const text = tidy(given);
  const parts = splitDateAndWeekday(text, options);
  const calendar = findCalendar(parts?.year ?? /\d{4}/.exec(text)?.[0], locale);
  if (!parts || parts.day.length > 2 || parts.month.length > 2) {
    if (calendar) return refuse("dateCalendar");
    // A day and a month, with no year.
    const isYearless = splitDate(`${text} 2000`, options) && !/\d{3}/.test(text);
    return refuse(isYearless ? "dateYear" : "dateFormat");
  }

  // The names that are known are those of Gregorian months.
  if (calendar?.hasOwnMonths && parts.isMonthNamed) return refuse("dateCalendar");

  const years = listYears(parts.year, locale);
  if (years.length === 0) return refuse("dateYear");
  const [month, day] = [parts.month, parts.day].map((part) => part.padStart(2, "0"));
  const value = calendar
    ? toGregorian(calendar, Number(parts.year), Number(month), Number(day))
    : pickAllowed(
        years.map((year) => `${year}-${month}-${day}`),
        options,
      );
  if (!value) return refuse("dateCalendar");
  if (!readDate(value)) return refuse("dateNotReal");
  const isOtherWeekday =
    parts.weekday !== undefined && parts.weekday !== new Date(value).getUTCDay();
  return isOtherWeekday ? { problem: words.dateWeekday } : { value };
}

/** Reads a month, such as "March 2026" or "3/2026", as "2026-03". A whole day gives its month. */
export function readTypedMonth(
  given: string,
  options: TypedDateOptions,
  words = typedDateMessages,
): Reading {
  const { locale, min, max } = options;
  const text = tidy(given);
  const numbers: string[] = text.match(/\d+/g) ?? [];
  // "Mar-26" is a month as spreadsheets write it. "26-Mar" and "03-04" are days with no year.
  const year = numbers.find((number) => number.length === 4) ?? /^\D+(\d\d)$/.exec(text)?.[1];
  const month = year && splitDate(`2000 ${text.replace(year, " ")} 1`, options)?.month;
  if (month && findCalendar(year, locale)?.hasOwnMonths)
    return { problem: words.dateCalendar(writeTypedDate(EXAMPLE, locale)) };

  const limits = { min: min?.slice(0, 7), max: max && `${max.slice(0, 7)}-31` };
  const reading = month
    ? readTypedDate(`${year} ${month} 1`, { locale, order: "ymd", ...limits }, words)
    : readTypedDate(given, options, words);
  return "value" in reading ? { value: reading.value.slice(0, 7) } : reading;
}

/**
 * Asks for the day that was read from a text to be written out, if the text gives its year only as "26"
 * or in another calendar. The person has to see that year before it is sent.
 */
export function checkYearShown(
  text: string,
  day: string,
  locale: string,
  words = typedDateMessages,
): string | undefined {
  const digits = toLatinDigits(text);
  if (digits.includes(day.slice(0, 4))) return undefined;
  return words[/\d{4}/.test(digits) ? "dateCalendar" : "dateYear"](writeTypedDate(day, locale));
}

/** Writes the parts of an ISO day, or words that stand for them, in a locale's order. */
export function writeTypedDate(iso: string | string[], locale: string): string {
  const { order, separator } = getDateNotation(locale);
  const [year, month, day] = typeof iso === "string" ? iso.split("-") : iso;
  const parts = { dmy: [day, month, year], mdy: [month, day, year], ymd: [year, month, day] };
  return parts[order].join(separator);
}

function tidy(given: string): string {
  const text = toLatinDigits(given.normalize("NFKC"))
    .replace(/\p{Cf}/gu, "")
    .replace(/(\d)(st|nd|rd|th|er)\b/i, "$1")
    .trim()
    .replace(MIDNIGHT, "");
  return foldText(replaceEra(text));
}

/** Text in lower case and without accents. */
function foldText(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

/** The words in a text, folded. */
function listWords(text: string): string[] {
  return foldText(text).match(/[\p{L}\p{M}]+/gu) ?? [];
}

/** The years that digits may stand for, the likeliest first. */
function listYears(digits: string, locale: string): number[] {
  if (/^[1-9]\d{3}$/.test(digits)) return [Number(digits)];
  // In Thailand, "61" may as well be the Buddhist year 2561.
  if (digits.length !== 2 || !getDateNotation(locale).isGregorian) return [];
  const last = new Date().getFullYear() + YEARS_AHEAD;
  const year = last - ((last - Number(digits)) % 100);
  return [year, year - 100, year + 100];
}

/** The first of these days that is within the limits, or else the first. */
function pickAllowed(days: string[], { min = "0000", max = "9999-99" }: TypedDateOptions): string {
  return days.find((day) => day >= min && day <= max) ?? days[0];
}

/** A weekday is looked for last, since "mar" is both Tuesday and March in Spanish. */
function splitDateAndWeekday(text: string, options: TypedDateOptions): DateParts | undefined {
  const plain = splitDate(text, options);
  if (plain) return plain;
  for (const locale of [options.locale, "en"]) {
    for (const [weekday, names] of getDateNotation(locale).weekdayNames.entries()) {
      for (const name of names) {
        const parts = text.includes(name) && splitDate(text.replace(name, " "), options);
        if (parts) return { ...parts, weekday };
      }
    }
  }
}

function splitDate(text: string, options: TypedDateOptions): DateParts | undefined {
  const { locale, order = getDateNotation(locale).order } = options;
  if (/[^\p{L}\p{M}\p{Pd}\d\s./,،'’׳॰()]/u.test(text)) return undefined;
  const numbers = listNumbers(text, order);
  const isYearFirst = numbers[0]?.length > 2 || (order === "ymd" && numbers[1]?.length <= 2);

  if (getMonthName(text, locale)) {
    const month = findMonth(text, locale) ?? findMonth(text, "en");
    if (!month || numbers.length !== 2) return undefined;
    const [year, day] = isYearFirst ? numbers : numbers.reverse();
    return { year, month: `${month}`, day, isMonthNamed: true };
  }
  if (numbers.length !== 3) return undefined;
  const [first, second, third] = numbers;
  if (isYearFirst || order === "ymd") return { year: first, month: second, day: third };
  if (order === "dmy") return { day: first, month: second, year: third };
  return { month: first, day: second, year: third };
}

/** The numbers in a text. A phone's number pad may have no separator, so eight digits are three. */
function listNumbers(text: string, order: DateOrder): string[] {
  const unbroken = order === "ymd" ? /^(\d{4})(\d\d)(\d\d)$/ : /^(\d\d)(\d\d)((?:19|2[01])\d\d)$/;
  return unbroken.exec(text)?.slice(1) ?? text.match(/\d+/g) ?? [];
}

/** The words in a text that can only be a month's name. */
function getMonthName(text: string, locale: string): string {
  const { fillers } = getDateNotation(locale);
  return listWords(text)
    .filter((word) => !fillers.has(word))
    .join(" ");
}

/** The month, from 1, that a text names, or the only one whose name starts so. */
function findMonth(text: string, locale: string): number | undefined {
  const name = getMonthName(text, locale);
  const { monthNames } = getDateNotation(locale);
  const listMonths = (fits: (spelling: string) => boolean): number[] =>
    monthNames.flatMap((spellings, index) => (spellings.some(fits) ? index + 1 : []));
  let months = listMonths((spelling) => spelling === name);
  if (months.length === 0 && name.length > 2)
    months = listMonths((spelling) => spelling.startsWith(name));
  return months.length === 1 ? months[0] : undefined;
}

// Times of day, as people and spreadsheets write them: "13:05", "1:05 PM", "13.05", "13시 5분 0초".

// The words for before and after noon that are in use, whichever of them Intl has.
const HALVES = [
  ["am", "午前", "上午", "오전", "sáng"],
  ["pm", "午後", "下午", "오후", "chiều"],
];

const CLOCKS = [
  /^(\d\d?):(\d\d)(?::(\d\d(?:\.\d{1,3})?))?$/,
  /^(\d\d?)\.(\d\d)(?:\.(\d\d))?$/,
  /^(\d\d?)[h時时点시](?:(\d\d?)[分분]?(?:(\d\d?)[秒초])?)?$/,
];

/** Reads a time as the text of a native input, on a clock of 24 hours, or gives `undefined`. */
export function readTypedTime(given: string, locale: string): string | undefined {
  const text = simplify(given);
  const [, before, figures, after] =
    /^(\D*)(\d(?:.*\d)?[h時时点시分분秒초]?)(\D*)$/.exec(text) ?? [];
  if (!figures || (before && after)) return undefined;
  const word = before + after;
  const half = word ? findHalf(word, locale) : undefined;
  // "1 PM" needs no minutes, but "1" is no time.
  const clock = word && /^\d+$/.test(figures) ? `${figures}:00` : figures;
  const [, hours, minutes = "0", seconds = "0"] =
    CLOCKS.map((one) => one.exec(clock)).find(Boolean) ?? [];
  if (!hours || half === -1 || Number(hours) > (word ? 12 : 23)) return undefined;
  if (Number(minutes) > 59 || Number(seconds) >= 60) return undefined;

  const hour = half === undefined ? hours : `${(Number(hours) % 12) + half * 12}`;
  const parts = Number(seconds) ? [hour, minutes, seconds] : [hour, minutes];
  return parts.map((part) => part.padStart(2, "0")).join(":");
}

function simplify(text: string): string {
  return foldText(toLatinDigits(text))
    .normalize("NFC")
    .replace(/[\s\p{Cf}]|(?<!\d)\./gu, "");
}

/** 0 for a word that means before noon, 1 for after, and -1 for any other. */
function findHalf(word: string, locale: string): number {
  const format = new Intl.DateTimeFormat(locale, {
    hour: "numeric",
    hour12: true,
    timeZone: "UTC",
  });
  return HALVES.findIndex((words, half) => {
    const parts = format.formatToParts(Date.UTC(2026, 0, 1, 3 + half * 12));
    const own = parts.flatMap(({ type, value }) => (type === "dayPeriod" ? value : []));
    return [...words, ...own].map(simplify).includes(word);
  });
}

// How a locale writes a day, as Intl knows it.

interface DateNotation {
  order: DateOrder;
  /** What stands between the numbers. */
  separator: string;
  /** For each month, the ways to spell it. */
  monthNames: string[][];
  /** For each weekday from Sunday, the ways to spell it. */
  weekdayNames: string[][];
  /** The locale's own calendar is the Gregorian one. */
  isGregorian: boolean;
  /** The words around the parts, such as "de" in "3 de mayo de 2026". */
  fillers: Set<string>;
}

/** A formatter for days. Every locale gets the Gregorian calendar. */
export function createDayFormat(
  locale: string,
  options: Intl.DateTimeFormatOptions,
): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, { calendar: "gregory", ...options });
}

const notations = new Map<string, DateNotation>();

export function getDateNotation(locale: string): DateNotation {
  // On a server, requests choose the keys.
  if (notations.size > 200) notations.clear();
  if (!notations.has(locale)) notations.set(locale, createNotation(locale));
  return notations.get(locale)!;
}

function createNotation(locale: string): DateNotation {
  const whole = { year: "numeric", day: "numeric" } as const;
  const numeric = createDayFormat(locale, { ...whole, month: "numeric" });
  const formats = (["long", "short"] as const).flatMap((month) => [
    createDayFormat(locale, { ...whole, month }),
    createDayFormat(locale, { year: "numeric", month }),
    createDayFormat(locale, { month }),
  ]);

  const fillers = new Set(/^en\b/.test(locale) ? ["the", "of"] : []);
  const names = Array.from({ length: 12 }, (_, month) => {
    const date = new Date(2026, month, 15);
    return [numeric, ...formats].flatMap((format) => {
      const parts = format.formatToParts(date);
      // A month that has a number in its name, as "tháng 3" does, is read by that number.
      const name = parts.find(({ type, value }) => type === "month" && !/\p{Nd}/u.test(value));
      for (const part of parts)
        if (part !== name) for (const word of listWords(part.value)) fillers.add(word);
      // The whole text has the name with whatever is joined to it, as "in" is in Hebrew.
      return name ? [listWords(name.value), listWords(format.format(date))] : [];
    });
  });
  const monthNames = names.map((spellings) =>
    spellings.map((words) => words.filter((word) => !fillers.has(word)).join(" ")),
  );

  const withWeekday = [{ dateStyle: "full" }, { weekday: "long" }, { weekday: "short" }] as const;
  const weekdayFormats = withWeekday.map((options) => createDayFormat(locale, options));
  const weekdayNames = Array.from({ length: 7 }, (_, weekday) => {
    // The first of this month is a Sunday.
    const parts = weekdayFormats.flatMap((one) =>
      one.formatToParts(new Date(2026, 2, 1 + weekday)),
    );
    for (const { type, value } of parts)
      if (type === "literal") for (const word of listWords(value)) fillers.add(word);
    return parts.flatMap(({ type, value }) =>
      type === "weekday" ? foldText(value).replace(/\.$/, "") : [],
    );
  });
  const isGregorian = new Intl.DateTimeFormat(locale).resolvedOptions().calendar === "gregory";

  const parts = numeric.formatToParts(new Date(2026, 0, 15));
  const first = parts.find(({ type }) => ["day", "month", "year"].includes(type))!.type;
  const order = first === "day" ? "dmy" : first === "month" ? "mdy" : "ymd";
  const separator = /[./-]/.exec(parts.map(({ value }) => value).join(""))?.[0] ?? "/";
  return { order, separator, monthNames, weekdayNames, isGregorian, fillers };
}

// In some languages people give a year in another calendar. Its years are centuries from the Gregorian
// ones that a form asks for, so the year itself says which is meant.

/** A calendar that is in daily use beside the Gregorian one. */
interface OtherCalendar {
  /** Its name in Intl. Without one, its dates are known but not read. */
  name?: string;
  languages: RegExp;
  /** The first and the last year that are taken to be its own. */
  years: [number, number];
  /** Its months do not start when Gregorian ones do. */
  hasOwnMonths: boolean;
}

const calendars: OtherCalendar[] = [
  { name: "buddhist", languages: /^(th|lo|km)\b/, years: [2400, 2743], hasOwnMonths: false },
  { name: "persian", languages: /^(fa|ps)\b/, years: [1250, 1500], hasOwnMonths: true },
  { name: "islamic-umalqura", languages: /^ar\b/, years: [1300, 1600], hasOwnMonths: true },
  // The number of a Hebrew month depends on where the count starts.
  { languages: /^he\b/, years: [5600, 6000], hasOwnMonths: true },
];

// The year before the first of each Japanese era, and of Taiwan's.
const eras: [names: RegExp, offset: number][] = [
  [/^(令和|R)$/i, 2018],
  [/^(平成|H)$/i, 1988],
  [/^(昭和|S)$/i, 1925],
  [/^(大正|T)$/i, 1911],
  [/^(明治|M)$/i, 1867],
  [/^民[國国]$/, 1911],
];

/** The calendar that a year is in, if not the Gregorian one. */
function findCalendar(year: string | undefined, locale: string): OtherCalendar | undefined {
  return calendars.find(
    ({ languages, years }) =>
      languages.test(locale) && Number(year) >= years[0] && Number(year) <= years[1],
  );
}

/** Text with an era's year, as in "令和8年" or "R8.3.4", made Gregorian, and with no "พ.ศ." or "هـ". */
function replaceEra(text: string): string {
  return text
    .replace(/^(\p{L}{1,2}?) ?(\d{1,3}|元)(?=年|[./-]\d+[./-]\d)/u, (whole, name, year) => {
      const era = eras.find(([names]) => names.test(name));
      return era ? `${era[1] + (year === "元" ? 1 : Number(year))}` : whole;
    })
    .replace(/พ\.ศ\.(?= ?2[4-7]\d\d)|(?<=1[3-5]\d\d.*)هـ$/, " ");
}

const DAY = 86_400_000;

/** A day of another calendar as ISO text, or `undefined` if it has no such day. */
function toGregorian(
  { name }: OtherCalendar,
  year: number,
  month: number,
  day: number,
): string | undefined {
  if (!name) return undefined;
  const format = new Intl.DateTimeFormat("en-US", { calendar: name, timeZone: "UTC" });
  const wanted = year * 10_000 + month * 100 + day;
  // Intl converts only the other way, so the day is searched for by halves.
  let [low, high] = [Date.UTC(1850, 0) / DAY, Date.UTC(2201, 0) / DAY];
  while (low <= high) {
    const middle = Math.floor((low + high) / 2);
    const parts = format.formatToParts(middle * DAY);
    const read = (type: string): number => Number(parts.find((part) => part.type === type)?.value);
    const found = read("year") * 10_000 + read("month") * 100 + read("day");
    if (found === wanted) return new Date(middle * DAY).toISOString().slice(0, 10);
    if (found < wanted) low = middle + 1;
    else high = middle - 1;
  }
  return undefined;
}
