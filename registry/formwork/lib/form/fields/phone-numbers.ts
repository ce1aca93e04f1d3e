import {
  AsYouType,
  getCountries,
  getCountryCallingCode,
  isSupportedCountry,
  parsePhoneNumberFromString,
  type CountryCode,
  type PhoneNumber,
} from "libphonenumber-js/max";

import { tidyPhone, type phoneMessages } from "@/registry/formwork/lib/form/formats/phones";

// Reads phone numbers as people type them, and writes them as their country does. It takes the library's
// "max" data, which has each country's real patterns. The default has only lengths, and so takes a mobile
// number that is a digit short.

/** Reads a national or an international number in E.164 form, or says why it is not one. */
export function readPhone(
  text: string,
  country: CountryCode,
  words: typeof phoneMessages,
): { value: string } | { problem: string } {
  const [number, other] = listMeanings(text, country);
  if (!number) return { problem: words.phoneFormat };
  if (other) return { problem: words.phoneInternational };
  // E.164 has no place for it, and it must not go missing unseen.
  return number.ext ? { problem: words.phoneExtension } : { value: number.number };
}

/** A number in E.164 form, with the spaces that its country writes. */
export function writePhone(value: unknown): string | undefined {
  const number = typeof value === "string" ? parse(value) : undefined;
  return number?.isValid() && number.number === value ? number.formatInternational() : undefined;
}

/** The country of a number that starts with "+", as soon as its first digits tell. */
export function findCountry(value: unknown): CountryCode | undefined {
  const typed = new AsYouType();
  typed.input(tidyPhone(`${value ?? ""}`).replace("(0)", ""));
  return typed.getCountry();
}

/** Typed text as a number of another country. It is in E.164 form if that country has the number. */
export function moveToCountry(text: string, country: CountryCode): string {
  const old = parse(tidyPhone(text).replace(/^00/, "+"));
  if (old?.ext) return text;
  // The first 0 is part of the number in some countries, and only dialled before it in others.
  const spellings = old
    ? [`+${getCountryCallingCode(country)} ${old.nationalNumber}`, old.formatNational()]
    : [text];
  const meant = spellings
    .map((spelling) => listMeanings(spelling, country))
    .find((numbers) => numbers.length === 1 && !numbers[0].ext);
  return meant?.[0].number ?? spellings[0];
}

/** The country that a locale suggests: "DE" for "de". */
export function getLocaleCountry(locale: string): CountryCode {
  const { region = "" } = new Intl.Locale(locale).maximize();
  return isSupportedCountry(region) ? region : "US";
}

/** A country that a phone number may be in. */
interface Country {
  code: CountryCode;
  /** Its name and calling code, such as "Ireland +353". */
  label: string;
}

let last: { locale: string; countries: Country[] } | undefined;

/** Every country, named and sorted as in a locale. */
export function listCountries(locale: string): Country[] {
  if (last?.locale !== locale) {
    const names = new Intl.DisplayNames(locale, { type: "region" });
    const countries = getCountries().map((code) => ({
      code,
      // The mark keeps the "+" before its digits in a list that reads right to left.
      label: `${names.of(code)} \u200e+${getCountryCallingCode(code)}`,
    }));
    const { compare } = new Intl.Collator(locale);
    last = { locale, countries: countries.sort((a, b) => compare(a.label, b.label)) };
  }
  return last.countries;
}

function parse(text: string, defaultCountry?: CountryCode): PhoneNumber | undefined {
  return parsePhoneNumberFromString(tidyPhone(text), { defaultCountry, extract: false });
}

/** The valid numbers that a text may mean in a country. Its "+" may be written "00", or left out. */
function listMeanings(given: string, country: CountryCode): PhoneNumber[] {
  const text = tidyPhone(given);
  const [national, abroad] = [parse(text, country), parse(`+${text.replace(/^00/, "")}`)].map(
    (number) => (number?.isValid() ? number : undefined),
  );
  if (!national || !abroad || national.number === abroad.number) {
    const isMarked =
      text.startsWith("00") || abroad?.countryCallingCode === getCountryCallingCode(country);
    const number = national ?? (isMarked ? abroad : undefined);
    return number ? [number] : [];
  }
  if (text.startsWith("00")) return [national, abroad];

  // German landlines have so many lengths that "4915123456789" fits one, if its first 0 was left out.
  const digits = (spelling: string): string => spelling.replace(/\D/g, "");
  if (digits(national.formatNational()) === digits(text) || isMobile(national)) return [national];
  if (abroad.countryCallingCode === national.countryCallingCode)
    return isMobile(abroad) ? [abroad] : [national, abroad];
  return isMobile(abroad) ? [national, abroad] : [national];
}

function isMobile(number: PhoneNumber): boolean {
  return !!number.getType()?.includes("MOBILE");
}
