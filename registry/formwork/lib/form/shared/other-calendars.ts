const DAY = 86_400_000;

// In some languages people give a year in another calendar. Its years are centuries from the Gregorian
// ones that a form asks for, so the year itself says which is meant.

/** A calendar that is in daily use beside the Gregorian one. */
export interface OtherCalendar {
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
export function findCalendar(year: string | undefined, locale: string): OtherCalendar | undefined {
  return calendars.find(
    ({ languages, years }) =>
      languages.test(locale) && Number(year) >= years[0] && Number(year) <= years[1],
  );
}

/** Text with an era's year, as in "令和8年" or "R8.3.4", made Gregorian, and with no "พ.ศ." or "هـ". */
export function replaceEra(text: string): string {
  return text
    .replace(/^(\p{L}{1,2}?) ?(\d{1,3}|元)(?=年|[./-]\d+[./-]\d)/u, (whole, name, year) => {
      const era = eras.find(([names]) => names.test(name));
      return era ? `${era[1] + (year === "元" ? 1 : Number(year))}` : whole;
    })
    .replace(/พ\.ศ\.(?= ?2[4-7]\d\d)|(?<=1[3-5]\d\d.*)هـ$/, " ");
}

/** A day of another calendar as ISO text, or `undefined` if it has no such day. */
export function toGregorian(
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
