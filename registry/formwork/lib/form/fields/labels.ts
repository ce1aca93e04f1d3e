const acronyms = new Set(
  "api css csv dns eur faq gbp html http https iban id ip isbn json pdf sku sms sql ssl sso uri url usd uuid vat xml".split(
    " ",
  ),
);

/** A key as a label: "firstName" and "first_name" give "First name", and "homeUrl" "Home URL". */
export function toWords(key: string): string {
  return key
    .replace(/(\p{Ll})(?=[\p{Lu}\d])|(\p{Lu})(?=\p{Lu}\p{Ll}{2})|[_-]+/gu, "$1$2 ")
    .trim()
    .replace(/ \p{Lu}\p{Ll}/gu, (start) => start.toLowerCase())
    .replace(/\S+/g, (word) => (acronyms.has(word.toLowerCase()) ? word.toUpperCase() : word))
    .replace(/^./u, (first) => first.toUpperCase());
}

/**
 * Gives the labels of an enum's values. Those written as identifiers, such as "in_progress" or
 * "IN_PROGRESS", become words. Codes such as "kg" or "pt-br", and what is text already, stay.
 */
export function createValueLabeller(values: string[]): (value: string) => string {
  const areCodes = values.every((value) => /^[a-z]{1,2}([_-][a-z]{2})?$/i.test(value));
  const areConstants = values.some((value) => /^[A-Z]+_[A-Z_]+$/.test(value));
  return (value) => {
    if (areCodes) return value;
    if (areConstants && /^[A-Z\d_]+$/.test(value)) return toWords(value.toLowerCase());
    return /^[a-z]{2,}([_-][a-z]+|_\d+|[A-Z][a-z]+)*$/.test(value) ? toWords(value) : value;
  };
}
