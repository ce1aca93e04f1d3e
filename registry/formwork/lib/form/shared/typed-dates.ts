import {
  getDateNotation,
  listWords,
  type DateOrder,
} from "@/registry/formwork/lib/form/shared/date-notation";
import { readDate } from "@/registry/formwork/lib/form/shared/dates";
import { toLatinDigits } from "@/registry/formwork/lib/form/shared/digits";

// Reads and writes a day as people type it. The locale alone says which number is the day and which
// the month: if that reading is no real day, the other one is never tried.

/** What decides how a typed day is read. */
export interface TypedDateOptions {
  locale: string;
  /** The order that the person was shown. Default: the locale's. */
  order?: DateOrder;
  /** The first and the last day allowed, in ISO form. They may settle a year of two digits. */
  min?: string;
  max?: string;
}

/** The words for text that cannot be read as a day. `example` shows the form that is expected. */
export const typedDateMessages = {
  dateFormat: (example: string): string => `Enter a date like ${example}`,
  dateNotReal: (example: string): string => `Enter a real date, like ${example}`,
  dateYear: (example: string): string => `Enter the year in four digits, like ${example}`,
};

// Its day cannot be taken for a month.
const EXAMPLE = "2025-12-31";

// A spreadsheet may show a day with this after it. Any other time would be lost, and is refused.
const MIDNIGHT = /[ T,]+(0?0:00(:00)?|12:00(:00)? ?AM)$/i;

interface DateParts {
  year: string;
  month: string;
  day: string;
}

/** Reads a typed day as ISO text, or says why it is not one. */
export function readTypedDate(
  text: string,
  options: TypedDateOptions,
  words = typedDateMessages,
): { value: string } | { problem: string } {
  const { locale, min = "0000", max = "9999-99" } = options;
  const refuse = (key: keyof typeof words): { problem: string } => ({
    problem: words[key](writeTypedDate(EXAMPLE, locale)),
  });
  const parts = splitDate(text, options);
  if (!parts || parts.day.length > 2 || parts.month.length > 2) return refuse("dateFormat");

  const { year, month, day } = parts;
  if (year.length !== 2 && !/^[1-9]\d{3}$/.test(year)) return refuse("dateYear");
  const years = year.length === 2 ? [`19${year}`, `20${year}`] : [year];
  const days = years.map((year) => `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`);
  if (!days.some((iso) => readDate(iso))) return refuse("dateNotReal");
  if (days.length === 1) return { value: days[0] };

  const allowed = days.filter((iso) => iso >= min && iso <= max);
  return allowed.length === 1 && readDate(allowed[0]) ? { value: allowed[0] } : refuse("dateYear");
}

function splitDate(given: string, options: TypedDateOptions): DateParts | undefined {
  const notation = getDateNotation(options.locale);
  const { order = notation.order } = options;
  const text = toLatinDigits(given.normalize("NFKC"))
    .replace(/\p{Cf}/gu, "")
    .replace(/(\d)(st|nd|rd|th|er)\b/i, "$1")
    .trim()
    .replace(MIDNIGHT, "");
  if (/[^\p{L}\p{M}\p{Pd}\d\s./,،'’׳॰]/u.test(text)) return undefined;
  const numbers = listNumbers(text, order);
  const name = listWords(text)
    .filter((word) => !notation.fillers.has(word))
    .join(" ");
  const isYearFirst = numbers[0]?.length > 2 || (order === "ymd" && numbers[1]?.length <= 2);

  if (name) {
    const month = findMonth(name, notation.monthNames);
    if (!month || numbers.length !== 2) return undefined;
    const [year, day] = isYearFirst ? numbers : numbers.reverse();
    return { year, month: `${month}`, day };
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

/** The month, from 1, that has this name or is the only one whose name starts with it. */
function findMonth(name: string, monthNames: string[][]): number | undefined {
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
