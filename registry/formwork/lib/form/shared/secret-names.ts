const secretWords = [
  /pass ?(word|phrase|code)|passwd|pwd/,
  /\b(new|old)?(pw|psw|pswd|pword)\b/,
  /\b(pin|t?otp|mfa|2 ?fa|cv[cvn]|ccv|csc|ssn|secret)s?\b/,
  /\b(card|cc) ?(number|num|no|code|exp[a-z]*)s?\b/,
  /\b(one ?time|verification|verify|security|auth[a-z]*|sms|recovery|backup|two ?factor) ?codes?\b/,
  /\b(api|private|access) ?keys?\b/,
  /\b(new|old|current|confirm|repeat|re|user|admin|db)?pass( ?(\d+|new|old|again|repeat|confirm[a-z]*))?$/,
  /\b(credit|debit)?card$/,
];

// "maxTokens" and "tokenLimit" are about an amount.
const tokenAmount =
  /\b(max|min|num|total|input|output) tokens?\b|\btokens? (count|limit|budget|used|per)\b/;

/** True for a dotted name that sounds like a password, a code, a key or a card's details. */
export function isSecretName(name: string): boolean {
  // "payment.cardNumber" is matched as "payment card number".
  const words = name
    .replace(/\.\d+(?=\.|$)/g, "")
    .replace(/([a-z])([A-Z\d])|([A-Z])([A-Z][a-z]{2}|\d)/g, "$1$3 $2$4")
    .replace(/[\W_]+/g, " ")
    .toLowerCase();
  if (/\btokens?\b/.test(words) && !tokenAmount.test(words)) return true;
  return secretWords.some((pattern) => pattern.test(words));
}

/** True for 14 to 19 digits that start as a card's do and pass the Luhn check. */
function isCardNumber(text: string): boolean {
  const digits = text.replace(/[\s-]/g, "");
  if (!/^[2-6]\d{13,18}$/.test(digits)) return false;
  const terms = [...digits].reverse().map((digit, index) => +digit * (index % 2 ? 2 : 1));
  return terms.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}

/** The names that an app has declared secret, and not secret. `*` stands for any one key. */
export interface SecretNames {
  secret?: readonly string[];
  notSecret?: readonly string[];
}

/** The one rule for drafts and posts: text is secret if declared so, or if it seems so and is not in `notSecret`. */
export function isSecretText(name: string, text: string, names: SecretNames): boolean {
  if (isListed(name, names.secret)) return true;
  return !isListed(name, names.notSecret) && (isSecretName(name) || isCardNumber(text));
}

/** True when a name is one of `patterns`, or lies inside one. */
export function isListed(name: string, patterns: readonly string[] = []): boolean {
  const keys = name.split(".");
  return patterns.some((pattern) =>
    pattern.split(".").every((key, index) => key === keys[index] || (key === "*" && keys[index])),
  );
}
