import { foldText } from "@/registry/formwork/lib/form/shared/date-notation";
import { toLatinDigits } from "@/registry/formwork/lib/form/shared/digits";

// Reads a time of day as people and spreadsheets write it: "13:05", "1:05 PM", "13.05", "13시 5분 0초".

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
