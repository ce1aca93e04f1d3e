const secretWords = [
  /pass ?(word|phrase|code)|passwd|pwd/,
  /\b(new|old)?(pw|psw|pswd|pword)\b/,
  /\b(pin|t?otp|mfa|2 ?fa|cv[cvn]|ccv|csc|ssn|secret)s?\b/,
  /\b(card|cc) ?(number|num|no|code|exp[a-z]*)s?\b/,
  /\b(one ?time|verification|verify|security|auth[a-z]*|sms|recovery|backup|two ?factor) ?codes?\b/,
  /\b(api|private|access) ?keys?\b/,
  /\b(new|old|current|confirm|repeat|re|user|admin|db)?pass( ?(\d+|new|old|again|repeat|confirm[a-z]*))?$/,
  /\b(credit|debit)?card$/,
  // Bank accounts, and the numbers that a state knows a person by.
  /\b([ib]ban|clabe|bsb|sort ?code|bank ?(account|acct)s?$|(routing|aba) ?transit)s?\b/,
  /\b((bank ?)?(account|acct|acc)|routing|aba|transit) ?(number|num|nbr|nr|no)s?\b|\bkonto ?(nummer|nr)\b/,
  /\b(social ?(security|insurance)|national ?insurance|aadhaa?r|(itin|cpf|bsn|pesel)\b|personnummer)/,
  /\b(tax ?(payer|file)?|national(?! ?num)|government|passport|driv(er ?s?|ing) ?licen[cs]e) ?(id|identity|identification|number|num|no)s?\b/,
  // What gets someone back into an account or a wallet.
  /\b(security|secret|challenge|recovery|memorable) ?(questions? ?)?(\d+ )?(answer|word)s?\b|\bsecurity questions? (\d+ )?response|maiden ?name/,
  /\b(seed|recovery|backup|wallet) ?(phrase|word)s?\b|\b(recovery ?key|wallet ?seed|mnemonic)s?\b/,
  // "Password" in the languages of `locales`. A long word may be part of a compound, and a short one not.
  /passwort|passord|kennwort|wachtwoord|losenord|adgangskode|kodeord|salasana|contrasen(a|ia|ya)|mot ?de ?passe|palavra ?(de )?passe|parola ?d ?(ordine|accesso)|kata ?(sandi|laluan)|mat ?khau|kodikos ?prosvasis|pasuwa+do|bimil ?beonho|paasa?vard/,
  /\b(nova|neue?s?|nov[ey]|nowe|yeni|new|old|confirm[a-z]*)?(senha|heslo|hesla|has[lł][oa]|sifre(si|niz)?|parol|parola(?! chiave)|mdp|mima|sisma|anshou? ?bangou?)s?\b/,
  /(^|\b(nueva|confirmar|repetir|usuario) )clave( (de )?(acceso|nueva|actual|secreta))?$/,
  /парол|κωδικο[σς] ?προσβασ|συνθηματικ|סיסמ[הא]|كلم[ةه] ?(ال)?(مرور|سر)|पासवर्ड|パスワード|暗証番号|비밀 ?번호|密[码碼]|口令/,
];

// "maxTokens" and "tokenLimit" are about an amount.
const tokenAmount =
  /\b(max|min|num|total|input|output) tokens?\b|\btokens? (count|limit|budget|used|per)\b/;

/** True for a dotted name that sounds like a password, a code, a key, a card, an account or an official number. */
export function isSecretName(name: string): boolean {
  // "payment.cardNumber" is matched as "payment card number", and "contraseña" as "contrasena".
  const words = name
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize()
    .replace(/\.\d+(?=\.|$)/g, "")
    .replace(/([a-z])([A-Z\d])|([A-Z])([A-Z][a-z]{2}|\d)/g, "$1$3 $2$4")
    .replace(/[^\p{L}\p{M}\d]+/gu, " ")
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

/** True for a country, two check digits and an account that together pass the IBAN's mod 97 check. */
function isIban(text: string): boolean {
  const iban = text.replace(/[\s-]/g, "");
  // No IBAN has 32 characters that are all hex digits, but one UUID in a few thousand would pass.
  if (!/^[a-z]{2}\d\d[a-z\d]{11,30}$/i.test(iban) || /^[a-f\d]{32}$/i.test(iban)) return false;
  const digits = (iban.slice(4) + iban.slice(0, 4)).replace(
    /\D/g,
    (char) => `${parseInt(char, 36)}`,
  );
  return [...digits].reduce((rest, digit) => (rest * 10 + +digit) % 97, 0) === 1;
}

/** The names that an app has declared secret, and not secret. `*` stands for any one key. */
export interface SecretNames {
  secret?: readonly string[];
  notSecret?: readonly string[];
}

/** The one rule for drafts and posts: text is secret if declared so, or if it seems so and is not in `notSecret`. */
export function isSecretText(name: string, text: string, names: SecretNames): boolean {
  if (isListed(name, names.secret)) return true;
  if (isListed(name, names.notSecret)) return false;
  return isSecretName(name) || isCardNumber(text) || isIban(text);
}

/** True when a name is one of `patterns`, or lies inside one. */
export function isListed(name: string, patterns: readonly string[] = []): boolean {
  const keys = name.split(".");
  return patterns.some((pattern) =>
    pattern.split(".").every((key, index) => key === keys[index] || (key === "*" && keys[index])),
  );
}
