import {
  AsYouType,
  getCountries,
  getCountryCallingCode,
  isSupportedCountry,
  parsePhoneNumberFromString,
  type CountryCode,
  type PhoneNumber,
} from "libphonenumber-js";

import { tidyPhone, type phoneMessages } from "@/registry/formwork/lib/form/shared/phones";

/** A country that a phone number may be in. */
export interface Country {
  code: CountryCode;
  /** Its name and calling code, such as "Ireland +353". */
  label: string;
}

function parse(given: string, defaultCountry?: CountryCode): PhoneNumber | undefined {
  const text = tidyPhone(given);
  const number = parsePhoneNumberFromString(text, { defaultCountry, extract: false });
  // Most of the world writes "00" for "+", whatever the country here dials.
  if (number?.isValid() || !text.startsWith("00")) return number;
  return parsePhoneNumberFromString(`+${text.slice(2)}`, { extract: false });
}

/** Reads a national or an international number in E.164 form, or says why it is not one. */
export function readPhone(
  text: string,
  country: CountryCode,
  words: typeof phoneMessages,
): { value: string } | { problem: string } {
  const number = parse(text, country);
  if (!number?.isValid()) return { problem: words.phoneFormat };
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
  const old = parse(text);
  if (old?.ext) return text;
  // The first 0 is part of the number in some countries, and only dialled before it in others.
  const spellings = old
    ? [`+${getCountryCallingCode(country)} ${old.nationalNumber}`, old.formatNational()]
    : [text];
  const numbers = spellings.map((spelling) => parse(spelling, country));
  return numbers.find((number) => number?.isValid() && !number.ext)?.number ?? spellings[0];
}

/** The country that a locale suggests: "DE" for "de". */
export function getLocaleCountry(locale: string): CountryCode {
  const { region = "" } = new Intl.Locale(locale).maximize();
  return isSupportedCountry(region) ? region : "US";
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
