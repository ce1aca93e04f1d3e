import { toLatinDigits } from "@/registry/formwork/lib/form/shared/digits";

interface Notation {
  decimal: string;
  group: string;
  /** The length of the groups before the last: 2 in India, else 3. */
  groupLength: number;
  /** Currency signs, units and the like, longest first. */
  affixes: string[];
  /** The minus sign comes after the digits. */
  hasTrailingMinus: boolean;
}

/** The words for text that cannot be read as a number. */
export const numberMessages = {
  number: "Enter a number",
  numberSeparator: (mark: string): string => `Use “${mark}” before decimals, like 1234${mark}5`,
  numberDigits: "Enter a number with fewer digits",
};

/** A number that was read, or the key of the message that says why the text is not one. */
export type NumberReading = { value: number } | { problem: keyof typeof numberMessages };

const notations = new Map<string, Notation>();

/** Evens out what differs only in looks: digits of any script, minus signs, spaces, apostrophes. */
function plain(text: string): string {
  return toLatinDigits(text)
    .replace(/[！-～￠-￦]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\p{Cf}/gu, "")
    .replace(/\p{Zs}/gu, " ")
    .replace(/[−–—]/g, "-")
    .replace(/[’ʼ]/g, "'");
}

function notationOf(locale: string, format: Intl.NumberFormatOptions = {}): Notation {
  const key = JSON.stringify([locale, format]);
  let notation = notations.get(key);
  if (notation) return notation;

  const { style, currency, currencyDisplay, unit, unitDisplay, numberingSystem } = format;
  const options = { style, currency, currencyDisplay, unit, unitDisplay, numberingSystem };
  const formatter = new Intl.NumberFormat(locale, {
    ...options,
    minimumFractionDigits: 0,
    maximumFractionDigits: 3,
  });
  // Enough samples to meet each plural form of a unit's name.
  const parts = [123456789.12345, 0, 1, 2, 3, 5, 11, 21, 1e6].flatMap((n) =>
    formatter.formatToParts(n),
  );
  const texts = (...types: string[]): string[] =>
    parts.filter((part) => types.includes(part.type)).map((part) => plain(part.value));

  const affixes = texts("currency", "unit", "percentSign", "literal").map((text) => text.trim());
  notation = {
    decimal: texts("decimal")[0],
    group: texts("group")[0],
    groupLength: [...texts("integer")[1]].length,
    affixes: [...new Set([...affixes, currency ?? ""])]
      .filter(Boolean)
      .sort((a, b) => b.length - a.length),
    hasTrailingMinus: /\d.*-/.test(plain(formatter.format(-1))),
  };
  // On a server, requests choose the keys.
  if (notations.size > 200) notations.clear();
  notations.set(key, notation);
  return notation;
}

/**
 * Reads a number as people write it in a locale. Text that could mean two numbers is refused. The
 * result is multiplied by ten to the power of `shift`, without float error.
 */
export function readNumber(
  text: string,
  locale: string,
  format?: Intl.NumberFormatOptions,
  shift = format?.style === "percent" ? -2 : 0,
): NumberReading {
  const notation = notationOf(locale, format);
  let rest = plain(text);
  for (const affix of notation.affixes) {
    // Only outside the digits: "1$2" is not 12.
    const at = rest.indexOf(affix);
    const [before, after] = [rest.slice(0, at), rest.slice(at + affix.length)];
    if (at >= 0 && !(/\d/.test(before) && /\d/.test(after))) rest = before + after;
  }
  if (format?.currencySign === "accounting") rest = rest.replace(/^ *\((.*)\) *$/, "-$1");

  // In a price such as "12,-", the dash stands for no cents.
  rest = rest.trim().replace(/(\d[.,])--?$/, (_, head) => `${head}0`);

  const [, lead, body, trail] = /^([+-]?)([\d.,'٫٬ ]*)(-?)$/.exec(rest) ?? [];
  const isStrayDash = trail && (lead || !notation.hasTrailingMinus);
  if (!body || !/\d/.test(body) || isStrayDash) return { problem: "number" };
  const digits = splitDigits(body.trim(), notation);
  if (!digits) return { problem: "numberSeparator" };

  const [whole, fraction = ""] = digits;
  const sign = lead === "-" || trail ? "-" : "";
  const value = Number(`${sign}0${whole}.${fraction}e${shift}`);
  const significant = (figure: string): string =>
    figure
      .replace(/e.*|\D/g, "")
      .replace(/^0+/, "")
      .replace(/(?<!0)0+$/, "");
  if (significant(value.toExponential()) !== significant(whole + fraction))
    return { problem: "numberDigits" };
  return { value: value || 0 };
}

/** Splits figures at the decimal mark, if their separators leave no doubt about where it is. */
function splitDigits(
  body: string,
  { decimal, group, groupLength }: Notation,
): string[] | undefined {
  const [whole, fraction = "", ...extra] = body.split(decimal);
  const groups = whole.split(new RegExp(`[ ${group}]`));
  const isGrouped = new RegExp(`^[1-9]\\d{0,2}( \\d{${groupLength},3})* \\d{3}$`).test(
    groups.join(" "),
  );
  if (!extra.length && /^\d*$/.test(fraction) && (isGrouped || /^\d*$/.test(whole))) {
    return [groups.join(""), fraction];
  }
  // A phone's keypad may offer only the other mark. That is safe unless it could mark thousands.
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(body)) return undefined;
  return /^(\d*)[.,](\d*)$/.exec(body)?.slice(1);
}

/** Writes a number so that `readNumber` gives it back: with more digits, if `format` would round. */
export function writeNumber(
  value: number,
  locale: string,
  format?: Intl.NumberFormatOptions,
): string {
  const { style, currency, currencyDisplay, currencySign, unit, unitDisplay } = format ?? {};
  const { useGrouping, numberingSystem } = format ?? { useGrouping: false };
  // The options that are left out here may round, shorten, pad, or hide the sign.
  const exact = {
    style,
    currency,
    currencyDisplay,
    currencySign,
    unit,
    unitDisplay,
    useGrouping,
    numberingSystem,
    maximumSignificantDigits: 21,
  };

  for (const options of [format ?? exact, exact]) {
    const text = value.toLocaleString(locale, options);
    const reading = readNumber(text, locale, format);
    if ("value" in reading && reading.value === value) return text;
  }
  const digits = value.toLocaleString("en-US", {
    style: style === "percent" ? style : "decimal",
    useGrouping: false,
    maximumSignificantDigits: 21,
  });
  return digits.replace("%", "").replace(".", getDecimalMark(locale, format));
}

/** What stands before the decimals in a locale. */
export function getDecimalMark(locale: string, format?: Intl.NumberFormatOptions): string {
  return notationOf(locale, format).decimal;
}

/** Says why text could not be read. */
export function describeProblem(
  problem: keyof typeof numberMessages,
  locale: string,
  words = numberMessages,
): string {
  return problem === "numberSeparator" ? words[problem](getDecimalMark(locale)) : words[problem];
}
