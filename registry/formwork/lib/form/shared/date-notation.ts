const notations = new Map<string, DateNotation>();

/** The order of a day's three numbers. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** How a locale writes a day, as Intl knows it. */
export interface DateNotation {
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

/** Text in lower case and without accents. */
export function foldText(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

/** The words in a text, folded. */
export function listWords(text: string): string[] {
  return foldText(text).match(/[\p{L}\p{M}]+/gu) ?? [];
}

/** A formatter for days. Every locale gets the Gregorian calendar. */
export function createDayFormat(
  locale: string,
  options: Intl.DateTimeFormatOptions,
): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(locale, { calendar: "gregory", ...options });
}

/** How a locale writes a day. The result is cached. */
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
