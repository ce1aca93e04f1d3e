import { toLatinDigits } from "@/registry/formwork/lib/form/formats/digits";

// What can be done with a phone number without any data on countries, which the server does not load.
// The phone field starts from the same tidied text.

/** The words for text that cannot be read as a phone number. */
export const phoneMessages = {
  phoneFormat:
    "Enter a phone number that fits the country, or start it with + and its country code",
  phoneInternational: "Start the phone number with + and its country code",
  phoneExtension: "Enter the phone number without its extension",
};

/** A number without what comes along when it is copied from a link or an address book. */
export function tidyPhone(text: string): string {
  return toLatinDigits(text.normalize("NFKC"))
    .replace(/\p{Cf}/gu, "")
    .replace(/\p{Pd}/gu, "-")
    .replace(/^\s*tel: ?/i, "")
    .replace(/^\s*\(\+(\d+)\)/, "+$1 ")
    .trim();
}

/** A number that starts with "+" in E.164 form. Only its shape is checked. */
export function readInternationalPhone(text: string): string | undefined {
  const number = tidyPhone(text).replace(/\(0\)|[\s()./-]/g, "");
  return /^\+[1-9]\d{6,14}$/.test(number) ? number : undefined;
}
