import { remember } from "@/registry/formwork/lib/form/engine/values";
import { toLatinDigits } from "@/registry/formwork/lib/form/formats/digits";

// Reads and writes numbers and amounts of money as people and spreadsheets do in a locale. Intl knows
// each locale's marks and signs. Digits stay text until the last step, so nothing is rounded unseen.

/** The words for text that cannot be read as a number. */
export const numberMessages = {
  number: "Enter a number",
  numberSeparator: (mark: string): string => `Use “${mark}” before decimals, like 1234${mark}5`,
  numberDigits: "Enter a number with fewer digits",
};

/**
 * Reads a number as people and spreadsheets write it in a locale. Text that could mean two numbers is
 * refused, with a message's key. The result is multiplied by ten to the power of `shift`, exactly.
 */
export function readNumber(
  text: string,
  locale: string,
  format?: Intl.NumberFormatOptions,
  shift = format?.style === "percent" ? -2 : 0,
): { value: number } | { problem: keyof typeof numberMessages } {
  let notation = notationOf(locale, format);
  // Where Arabic digits are usual, Latin ones come with marks of their own.
  if (notation.decimal === "٫" && /\d/.test(text))
    notation = notationOf(locale, { ...format, numberingSystem: "latn" });
  const given = plain(text).replace(/٫/g, notation.decimal).replace(/٬/g, notation.group);
  const bare = removeAffixes(given, notation);
  // Accounts show zero as a dash, padded or after the currency. Any other is a minus with no number.
  if (bare === "-" && /- {2}|[^ ] *- *$/.test(given)) return { value: 0 };

  const rest = bare
    .replace(/^\((.*)\)$/, "-$1")
    // In a price such as "12,-", the dash stands for no cents.
    .replace(/(\d[.,٫])--?$/, (_, head) => `${head}0`);
  const [, lead, body = "", power = "", trail] =
    /^([+-]?)([\d.,'٫٬ /]*)(?:e([+-]\d{1,3}))?(-?)$/i.exec(rest) ?? [];
  const figure = body.trim();
  const isStrayDash = trail && (lead || !takesTrailingMinus(figure, locale, notation));
  if (!/\d/.test(figure) || isStrayDash) return { problem: "number" };

  const isSpecial = power || figure.includes("/");
  const digits = isSpecial ? splitSheetFigure(figure, power) : splitDigits(figure, notation);
  if (!digits) return { problem: isSpecial ? "number" : "numberSeparator" };

  const [whole, fraction = ""] = digits;
  const sign = lead === "-" || trail ? "-" : "";
  const value = Number(`${sign}0${whole}.${fraction}e${shift + Number(power)}`);
  const significant = (figure: string): string =>
    figure
      .replace(/e.*|\D/g, "")
      .replace(/^0+/, "")
      .replace(/(?<!0)0+$/, "");
  if (significant(value.toExponential()) !== significant(whole + fraction))
    return { problem: "numberDigits" };
  return { value: value || 0 };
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
    const text = formatNumber(value, locale, options);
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

/** Where in a text a mark stands between thousands. */
export function findGroupMarks(
  text: string,
  locale: string,
  format?: Intl.NumberFormatOptions,
): number[] {
  const { decimal, group, groupLength } = notationOf(locale, format);
  const marks = `${group}${decimal === "٫" ? "," : ""} ٬`;
  // Each character is evened out on its own, so that it keeps its place.
  const shape = text.replace(/./gu, (character) => {
    const even = plain(character);
    return even && marks.includes(even) ? "_" : even.length === character.length ? even : character;
  });
  // Decimals have no thousands, but the dot of "Rs.1,250" starts none.
  const start = /(?<!\d_?|(?<!\p{L})[.,٫])/u.source;
  const groups = `[1-9]\\d{0,2}(_\\d{${groupLength},3})*_\\d{3}(?!\\d)`;
  const found = new RegExp(start + groups, "u").exec(shape);
  if (!found) return [];
  return [...found[0]].flatMap((character, at) => (character === "_" ? found.index + at : []));
}

/** Says why text could not be read. */
export function describeProblem(
  problem: keyof typeof numberMessages,
  locale: string,
  words = numberMessages,
): string {
  return problem === "numberSeparator" ? words[problem](getDecimalMark(locale)) : words[problem];
}

const formatters = new Map<string, Intl.NumberFormat>();

/** `toLocaleString`, which makes a formatter each time: fifty times the work of using one. */
export function formatNumber(
  value: number,
  locale: string,
  options: Intl.NumberFormatOptions,
): string {
  const key = locale + JSON.stringify(options);
  // A server is told its locales by each post.
  if (formatters.size > 100) formatters.clear();
  return remember(formatters, key, () => new Intl.NumberFormat(locale, options)).format(value);
}

function removeAffixes(text: string, { affixes }: Notation): string {
  // The dot that ends a short form, as in "12 грн.", is no decimal mark.
  let rest = text.replace(/(\p{L})\.(?= |$)/gu, "$1");
  for (const affix of affixes) {
    const found = affix.exec(rest);
    if (!found) continue;
    const [before, after] = [rest.slice(0, found.index), rest.slice(found.index + found[0].length)];
    // Only outside the digits: "1$2" is not 12.
    if (!(/\d/.test(before) && /\d/.test(after))) rest = before + after;
  }
  return rest.trim();
}

/** Dutch and Arabic accounts put the minus last. With no decimals, a dash there may mean no cents. */
function takesTrailingMinus(figure: string, locale: string, notation: Notation): boolean {
  return (
    notation.hasTrailingMinus || (/^(nl|ar)\b/.test(locale) && figure.includes(notation.decimal))
  );
}

/** Splits the "1.20" of "1.20E-05", or a fraction such as "1 1/2" that decimals can say exactly. */
function splitSheetFigure(figure: string, power: string): string[] | undefined {
  if (power) return /^(\d)(?:[.,٫](\d+))?$/.exec(figure)?.slice(1);
  const [, whole, above, below] = /^(\d+) +([1-9]\d?)\/(2|4|5|8|10|16|32|64)$/.exec(figure) ?? [];
  const part = Number(above) / Number(below);
  return part < 1 ? [whole, `${part}`.slice(2)] : undefined;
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
  if (/^[1-9]\d*\D\d{3}$/.test(body) && body.includes(group)) return undefined;
  return /^(\d*)[.,](\d*)$/.exec(body)?.slice(1);
}

/** Evens out what differs only in looks: digits of any script, minus signs, spaces, apostrophes. */
function plain(text: string): string {
  return toLatinDigits(text)
    .replace(/[！-～￠-￦]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\p{Cf}/gu, "")
    .replace(/\p{Zs}/gu, " ")
    .replace(/[−–—]/g, "-")
    .replace(/[’ʼ]/g, "'")
    .replace(/٪/g, "%");
}

interface Notation {
  decimal: string;
  group: string;
  /** The length of the groups before the last: 2 in India, else 3. */
  groupLength: number;
  /** Currency signs, units and the like, longest first. */
  affixes: RegExp[];
  /** The minus sign comes after the digits. */
  hasTrailingMinus: boolean;
}

const notations = new Map<string, Notation>();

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

  const signs = currency ? listCurrencySigns(currency, locale).map(plain) : [];
  const affixes = [...texts("currency", "unit", "percentSign", "literal"), ...signs]
    .map((text) => text.trim())
    .flatMap((text) => [text, text.replace(/\.$/, "")]);
  notation = {
    decimal: texts("decimal")[0],
    group: texts("group")[0],
    groupLength: [...texts("integer")[1]].length,
    affixes: [...new Set(affixes)]
      .filter(Boolean)
      .sort((a, b) => b.length - a.length)
      // "usd" is "USD". But "k" is not Myanmar's "K", and a unit's case is part of its name.
      .map((text) => toPattern(text, !!currency && text.length > 1)),
    hasTrailingMinus: /\d.*-/.test(plain(formatter.format(-1))),
  };
  // On a server, requests choose the keys.
  if (notations.size > 200) notations.clear();
  notations.set(key, notation);
  return notation;
}

function toPattern(text: string, isAnyCase: boolean): RegExp {
  return new RegExp(text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"), isAnyCase ? "i" : "");
}

const EVERYDAY_SIGNS: Record<string, string[] | undefined> = {
  CNY: ["元", "RMB"],
  EUR: ["euro", "euros"],
  IDR: ["Rp."],
  INR: ["Rs."],
  JPY: ["円"],
  KRW: ["원"],
  RUB: ["руб.", "р."],
  TRY: ["TL"],
  UAH: ["грн."],
  USD: ["dollar", "dollars"],
  VND: ["đ"],
};

/** The ways to write a currency: by its code, as a locale does, and as its own country does. */
function listCurrencySigns(currency: string, locale: string): string[] {
  const code = currency.toUpperCase();
  const country = code.slice(0, 2);
  const home = `${new Intl.Locale(`und-${country}`).maximize().language}-${country}`;
  function getSign(writer: string, currencyDisplay: "symbol" | "narrowSymbol"): string {
    const format = new Intl.NumberFormat(writer, { style: "currency", currency, currencyDisplay });
    return format.formatToParts(1).find(({ type }) => type === "currency")!.value;
  }
  const narrow = getSign(locale, "narrowSymbol");
  return [
    code,
    narrow,
    country + narrow,
    ...[locale, home, "en"].map((writer) => getSign(writer, "symbol")),
    // People and spreadsheets write these, and Intl does not.
    ...(EVERYDAY_SIGNS[code] ?? []),
  ];
}

// An amount is a whole number of its currency's smallest unit. It is read and written as digits, and
// never divided, so that it stays exact up to the largest safe integer.

export interface MoneyNotation {
  locale: string;
  /** An ISO 4217 code, such as "EUR". */
  currency: string;
  /** How many decimals the smallest unit has. */
  decimals: number;
}

/** The words for text that cannot be read as an amount. */
export const moneyMessages = {
  moneyFormat: (example: string): string => `Enter an amount, like ${example}`,
  moneyFraction: (smallest: string): string => `Enter an amount in steps of ${smallest}`,
};

// ISO 4217. Intl knows only the decimals that are usually shown, and runtimes disagree about those.
const NO_DECIMALS = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF";
const THREE_DECIMALS = "BHD IQD JOD KWD LYD OMR TND";
const FOUR_DECIMALS = "CLF UYW";

/** How many decimals a currency's smallest unit has. */
export function getDecimals(currency: string): number {
  if (!/^[a-z]{3}$/i.test(currency))
    throw new Error(`A money field needs a \`currency\` such as "EUR", and got ${currency}.`);
  const code = currency.toUpperCase();
  if (NO_DECIMALS.includes(code)) return 0;
  if (FOUR_DECIMALS.includes(code)) return 4;
  return THREE_DECIMALS.includes(code) ? 3 : 2;
}

/** Reads an amount as people write it, or says why it is not one. */
export function readMoney(
  text: string,
  notation: MoneyNotation,
  words = { ...numberMessages, ...moneyMessages },
): { value: number } | { problem: string } {
  const { locale, currency, decimals } = notation;
  const reading = readNumber(text, locale, { style: "currency", currency }, decimals);
  if ("problem" in reading) {
    if (reading.problem !== "number")
      return { problem: describeProblem(reading.problem, locale, words) };
    return { problem: words.moneyFormat(writeMoney(1250 * 10 ** decimals, notation)) };
  }
  if (!Number.isInteger(reading.value))
    return { problem: words.moneyFraction(writeMoney(1, notation)) };
  return Number.isSafeInteger(reading.value) ? reading : { problem: words.numberDigits };
}

// Making a formatter costs far more than using it, and a table may hold thousands of amounts.
/** Writes an amount with its currency's sign. A fraction of the smallest unit is not rounded away. */
export function writeMoney(amount: number, { locale, currency, decimals }: MoneyNotation): string {
  const options = {
    style: "currency",
    currency,
    minimumFractionDigits: decimals,
    maximumFractionDigits: 20,
  } as const;
  const [digits, power] = amount.toExponential().split("e");
  // Intl takes a numeral as exact, though the types of ES2020 do not know that it takes one.
  return formatNumber(
    `${digits}e${Number(power) - decimals}` as unknown as number,
    locale,
    options,
  );
}
