import {
  foldText,
  getDateNotation,
  listWords,
  type DateOrder,
} from "@/registry/formwork/lib/form/shared/date-notation";
import { readDate } from "@/registry/formwork/lib/form/shared/dates";
import { toLatinDigits } from "@/registry/formwork/lib/form/shared/digits";
import {
  findCalendar,
  replaceEra,
  toGregorian,
} from "@/registry/formwork/lib/form/shared/other-calendars";

// Reads and writes a day as people type it. The locale alone says which number is the day and which
// the month: if that reading is no real day, the other one is never tried.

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

function tidy(given: string): string {
  const text = toLatinDigits(given.normalize("NFKC"))
    .replace(/\p{Cf}/gu, "")
    .replace(/(\d)(st|nd|rd|th|er)\b/i, "$1")
    .trim()
    .replace(MIDNIGHT, "");
  return foldText(replaceEra(text));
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
  return undefined;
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

/** Writes the parts of an ISO day, or words that stand for them, in a locale's order. */
export function writeTypedDate(iso: string | string[], locale: string): string {
  const { order, separator } = getDateNotation(locale);
  const [year, month, day] = typeof iso === "string" ? iso.split("-") : iso;
  const parts = { dmy: [day, month, year], mdy: [month, day, year], ymd: [year, month, day] };
  return parts[order].join(separator);
}
