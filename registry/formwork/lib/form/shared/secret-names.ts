const secretWords = [
  /pass ?(word|phrase|code)|passwd/,
  /\b(pwd|pw|pin|t?otp|mfa|2 ?fa|cv[cvn]|csc|ssn|secret|token)s?\b/,
  /\b(card|cc) ?(number|num|no|code|exp[a-z]*)s?\b/,
  /\b(one ?time|verification|verify|security|auth[a-z]*|sms|recovery|backup|two ?factor) ?codes?\b/,
  /\b(api|private|access) ?keys?\b/,
  /\b(pass|cc|(credit|debit)?card)$/,
];

/** True for a dotted name that sounds like a password, a code, a key or a card's details. */
export function isSecretName(name: string): boolean {
  // "payment.cardNumber" is matched as "payment card number".
  const words = name
    .replace(/\.\d+(?=\.|$)/g, "")
    .replace(/([a-z])([A-Z\d])|([A-Z])([A-Z][a-z]{2}|\d)/g, "$1$3 $2$4")
    .replace(/[\W_]+/g, " ")
    .toLowerCase();
  return secretWords.some((pattern) => pattern.test(words));
}
