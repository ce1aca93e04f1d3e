import { createDayFormat } from "@/registry/formwork/lib/form/formats/typed-dates";

// A calendar works with days as ISO text, which is the same in every zone. Dates are made only to be
// drawn or handed to an app's own test, and are never stored.

/** Which days may be chosen, in ISO form. */
export interface DayRules {
  min?: string;
  max?: string;
  isDisabled?: (day: string) => boolean;
}

/** A moment in a day at which it is that day both here and in UTC, so `getDay` and `getUTCDay` agree. */
export function toDate(day: string): Date {
  const utcNoon = Date.parse(`${day}T12:00Z`);
  const localNoon = Date.parse(`${day}T12:00`);
  return new Date((utcNoon + localNoon) / 2);
}

/** The day that a Date is in, here. */
export function toDay(date: Date): string {
  const parts = [date.getFullYear(), date.getMonth() + 1, date.getDate()];
  return parts.map((part, index) => `${part}`.padStart(index === 0 ? 4 : 2, "0")).join("-");
}

/** True when the rules allow a day. */
export function isAllowed(day: string, { min, max, isDisabled }: DayRules): boolean {
  return !(min && day < min) && !(max && day > max) && !isDisabled?.(day);
}

/** A day in words, such as "March 15, 2026". */
export function describeDay(day: string, locale: string): string {
  return createDayFormat(locale, { dateStyle: "long" }).format(toDate(day));
}

/** The weekday that a locale's weeks start on, from 0 for Sunday. */
export function getWeekStart(locale: string): number {
  type WeekInfo = { firstDay: number };
  // It was a property before it was a method, and some browsers have neither.
  const info = new Intl.Locale(locale) as { weekInfo?: WeekInfo; getWeekInfo?: () => WeekInfo };
  const firstDay = (info.getWeekInfo?.() ?? info.weekInfo)?.firstDay;
  return (firstDay ?? (/^en(-US|-CA)?$/.test(locale) ? 7 : 1)) % 7;
}
