import { foldLabel } from "@/registry/formwork/lib/form/fields/sheet-text";
import { toLatinDigits } from "@/registry/formwork/lib/form/shared/digits";

// Reads a time as a spreadsheet shows it: "13:05:00", "1:05 PM", "午後1:05" or "13시 5분 0초".

const TIME = /(?:^|[ T,]+)(\p{L}*?) ?(\d\d?)([:.]\d\d(?:[:.]\d\d)?)? ?([\p{L}\p{M}. ]*)$/u;
const WITH_UNITS = /(\d\d?) ?[h時时시] ?(\d\d?)(?:[分분] ?(?:(\d\d?)[秒초])?)?/;

/** How a locale writes a time, as Intl knows it. */
interface Clock {
  /** For each hour, the words for that part of the day. */
  periods: string[][];
  /** It has a dot between hours and minutes. */
  usesDots: boolean;
}

const clocks = new Map<string, Clock>();

/** The time at the end of a text, on a clock of 24 hours, and what stands before it. */
export function splitTime(given: string, locale: string): { time?: string; before: string } {
  const pad = (part: string | number): string => `${part}`.padStart(2, "0");
  const text = toLatinDigits(given.normalize("NFKC"))
    .replace(/\p{Cf}/gu, "")
    .replace(WITH_UNITS, (_, hour, minute, second = 0) => `${hour}:${pad(minute)}:${pad(second)}`);
  const [clock, wordBefore, hours, rest, wordAfter] = TIME.exec(text) ?? [];
  if (!clock) return { before: text };

  const period = simplifyPeriod(wordBefore + wordAfter);
  // Elsewhere 1.25 is more likely a number of hours, and 04.03.26 is a day.
  const isClock = rest ? rest[0] === ":" || getClock(locale).usesDots : !!period;
  const hour = period ? findHour(Number(hours), period, locale) : Number(hours);
  if (!isClock || hour === undefined) return { before: text };
  const time = pad(hour) + (rest ?? ":00").replace(/\./g, ":").replace(/(:\d\d):00$/, "$1");
  const isReal = hour < 24 && !/:[6-9]/.test(time);
  return isReal ? { time, before: text.slice(0, -clock.length) } : { before: text };
}

/** The hour that a clock of 12 hours shows in a part of the day, such as "pm" or "chiều". */
function findHour(shown: number, period: string, locale: string): number | undefined {
  const hours = shown > 12 ? [shown] : [shown % 12, (shown % 12) + 12];
  const found = hours.filter(
    (hour) =>
      period === (hour < 12 ? "am" : "pm") || getClock(locale).periods[hour]?.includes(period),
  );
  return found.length === 1 ? found[0] : undefined;
}

function simplifyPeriod(words: string): string {
  return foldLabel(words).replace(/[. ]/g, "");
}

function getClock(locale: string): Clock {
  if (!clocks.has(locale)) clocks.set(locale, createClock(locale));
  return clocks.get(locale)!;
}

function createClock(locale: string): Clock {
  const twelveHours = { hour: "numeric", minute: "numeric", hour12: true } as const;
  const formats = [twelveHours, { ...twelveHours, dayPeriod: "long" as const }].map(
    (options) => new Intl.DateTimeFormat(locale, options),
  );
  const periods = Array.from({ length: 24 }, (_, hour) =>
    formats
      .flatMap((format) => format.formatToParts(new Date(2026, 0, 15, hour, 30)))
      .filter(({ type }) => type === "dayPeriod")
      .map(({ value }) => simplifyPeriod(value)),
  );
  return { periods, usesDots: /\d\.\d/.test(formats[0].format(0)) };
}
