import { getKey, isPlainObject, nameIn } from "./values";

// What a form and a server tell each other. First answers: a handler says how a save went in whichever
// shape its server or client library uses, and `onSubmit`, actions and autosave all have that read by
// `readAnswer`. Then what a page says in a post without JavaScript, and what must never be in a page.

/** The shapes in which a handler may refuse the data. */
export interface RefusalShape {
  /** Messages by dotted name, a list of `{ message, path? }`, or a text. `root` is about the whole form. */
  errors?: string | object | null;
  /** As `z.flattenError` gives them. */
  fieldErrors?: Record<string, readonly string[] | undefined>;
  formErrors?: readonly string[];
  /** Anything truthy here refuses the data. */
  error?: unknown;
  serverError?: unknown;
  validationErrors?: unknown;
  /** So does `false` here. */
  success?: boolean;
  ok?: boolean;
}

/** What `onSubmit` may return. Anything else leaves the data sent, but not known to be saved. */
export interface SubmitResult extends RefusalShape {
  /** The data is saved. */
  data?: unknown;
}

/** What an action answers. */
export interface ActionAnswer {
  /** Messages by dotted name. `root` is about the whole form. */
  errors?: Record<string, string | undefined>;
  /** What to show again, after a post without JavaScript was refused. */
  values?: object;
  /** The names among its `errors` that the page of that post had no control for. */
  absent?: string[];
}

/** One thing that a refusal says. */
interface Complaint {
  /** The dotted name that it is about, or "" for the whole form. */
  name: string;
  /** Its words, or "" if it has none. */
  message: string;
  /** The name is a server's path, which may start outside the form, as "input.email" does. */
  isPath?: boolean;
}

/** A handler's refusal of the data. */
export interface Refusal {
  /** It has none only if the handler gave `false`. */
  complaints: Complaint[];
  /** The data itself is at fault: none of it was stored, and sending it again would not help. */
  isFinal?: boolean;
  /** The error that it held. Its text may be internal, and so is in no complaint. */
  cause?: Error;
}

/** What a handler's result comes to. With neither part, nothing is known. */
export interface Answer {
  refusal?: Refusal;
  isSaved?: boolean;
}

/** What tells a form's own data from a refusal. */
export interface RecordShape {
  rowKey?: string;
  /** True for a key that the form's schema has, as it may have `ok` or `error`. */
  hasKey?: (key: string) => boolean;
}

type Group = Record<string, unknown>;

const NO_WORDS: Complaint[] = [{ name: "", message: "" }];
// Unless the form has a field of that name, a server means the whole form by these.
const WHOLE_FORM = /^(message|form|base|general|global|root\..*)$/;
// react-hook-form would keep an error under such a name somewhere else, or nowhere.
const UNUSABLE_NAME = /[[\]"'|,]|(^|\.)(__proto__|constructor|prototype|)(\.|$)|\d{6}/;
// What a careless handler has made of an object, and a proxy's error page.
const NOT_WORDS = /\[object \w+\]|^\s*<(!doctype|html)/i;
const MAX_DEPTH = 12;

/** Reads what a handler returned. The body of a `Response` is left for the app to read too. */
export async function readAnswer(result: unknown, shape: RecordShape = {}): Promise<Answer> {
  if (typeof result === "boolean")
    return result ? { isSaved: true } : { refusal: { complaints: [] } };
  if (!(result instanceof Response)) {
    const refusal = readRefusal(result, shape);
    return refusal ? { refusal } : { isSaved: isObject(result) && "data" in result };
  }
  const body = await readJson(result);
  if (!result.ok) return { refusal: toRefusal(body, result.status) };
  const refusal = readRefusal({ data: body }, shape);
  // A redirect may have ended at a sign-in page.
  return refusal ? { refusal } : { isSaved: !result.redirected };
}

async function readJson(response: Response): Promise<unknown> {
  // A body of another kind may be a download, or a stream with no end.
  if (response.ok && !response.headers.get("content-type")?.match(/json|^text\/plain/)) return;
  try {
    return await response.clone().json();
  } catch {
    return undefined;
  }
}

/** The refusal in a result, if it holds one. */
export function readRefusal(result: unknown, shape: RecordShape = {}): Refusal | undefined {
  try {
    return findRefusal(result, shape);
  } catch {
    // A getter may throw. What cannot be read is no evidence of a save.
    return { complaints: NO_WORDS };
  }
}

function findRefusal(result: unknown, shape: RecordShape): Refusal | undefined {
  if (result instanceof Error) return toRefusal({ error: result });
  // `data` may hold a GraphQL payload, under the name of its mutation.
  const data = isObject(result) ? result.data : undefined;
  if (data === false) return { complaints: [] };
  const [payloadName, ...otherNames] = Object.keys(isPlainObject(data) ? data : {});
  const isPayload = payloadName && otherNames.length === 0 && !shape.hasKey?.(payloadName);
  const payload = isPayload ? (data as Group)[payloadName] : undefined;

  for (const part of [result, data, payload]) {
    // An object with a key is a record, whatever its fields are called.
    if (!isObject(part) || getKey(part, shape.rowKey)) break;
    const entries = Object.entries(part).filter(([key]) => part === result || !shape.hasKey?.(key));
    const body = Object.fromEntries(entries);
    // Clients such as axios and ts-rest give the status beside the body.
    const status = part === result && typeof body.status === "number" ? body.status : 0;
    if (status >= 400) return toRefusal(body.data ?? body.body ?? body, status);
    const isMarked = body.error || body.serverError || body.validationErrors;
    const isDenied = body.success === false || body.ok === false;
    if (isMarked || isDenied || listNamedErrors(body).length > 0) return toRefusal(body);
  }
}

/** All that can be made of a body that is known to be a refusal. */
export function toRefusal(given: unknown, status?: number): Refusal {
  const body = isObject(given) && !Array.isArray(given) ? given : { error: given };
  const reason = body.serverError || body.error;
  // RTK Query's error holds the response.
  if (isPlainObject(reason) && typeof reason.status === "number" && isObject(reason.data))
    return toRefusal(reason.data, reason.status);
  const errors = listNamedErrors(isBareErrors(body, status) ? { errors: body } : body);
  // RFC 9457 has `detail` and `title`. Beside a `message`, an `error` is often only a code.
  const texts = [body.detail, body.message, reason, body.title];
  const candidates = [errors, ...texts.map((part) => listComplaints(part))];
  const complaints =
    candidates.find((list) => list.some(({ name, message }) => name || message)) ?? NO_WORDS;
  const isAboutData = errors.length > 0 || complaints.some(({ name }) => name);
  return {
    complaints,
    // A timeout and a rate limit pass.
    isFinal: status
      ? status >= 400 && status < 500 && status !== 408 && status !== 429
      : isAboutData,
    cause: reason instanceof Error && complaints === NO_WORDS ? reason : undefined,
  };
}

/** Django REST framework and Rails answer with the messages by name, and nothing around them. */
function isBareErrors(body: Group, status?: number): boolean {
  const isWrapped = body.detail || body.error || listNamedErrors(body).length > 0;
  return (status === 400 || status === 422) && !isWrapped && Object.values(body).every(isObject);
}

/** The name at which a complaint is to show, in a form that knows some names. */
export function placeComplaint(
  { name, isPath }: Complaint,
  isKnown: (name: string) => boolean,
): string {
  if (!name || UNUSABLE_NAME.test(name)) return "";
  if (!isPath) return isKnown(name) || !WHOLE_FORM.test(name) ? name : "";
  const keys = name.split(".");
  return keys.map((_, start) => keys.slice(start).join(".")).find(isKnown) ?? "";
}

function listNamedErrors(body: Group, parents: unknown[] = []): Complaint[] {
  const { errors, formErrors, fieldErrors, properties, validationErrors, userErrors } = body;
  // `z.treeifyError` has its fields in `properties`, beside `errors`.
  const fields = Array.isArray(errors) ? properties : undefined;
  return [
    errors,
    formErrors,
    fieldErrors,
    fields,
    validationErrors,
    userErrors,
    body["invalid-params"],
  ].flatMap((part) => listComplaints(part, "", parents, true));
}

// The keys under which libraries put the errors of the group that they are in.
const OWN_ERRORS = /^(root|_?errors|_form|formErrors|fieldErrors|non_field_errors|__all__)$/;

/** `isByName` says that an object's keys are the names of fields, and not the parts of one error. */
function listComplaints(
  value: unknown,
  name = "",
  parents: unknown[] = [],
  isByName = false,
): Complaint[] {
  if (!value) return [];
  if (typeof value === "string") return [{ name, message: toWords(value) }];
  // An error may hold itself.
  if (parents.includes(value)) return [];
  // A count, as in `{ errors: { rows: 3 } }`, is about no field.
  if (!isObject(value) || parents.length > MAX_DEPTH)
    return [{ name: value === true ? name : "", message: "" }];
  const trail = [...parents, value];
  const list = (part: unknown, at = name, byName = isByName): Complaint[] =>
    listComplaints(part, at, trail, byName);

  if (Array.isArray(value)) {
    // An object that has no message holds the errors of the row at its index.
    const isRow = (item: unknown): boolean => !!name && isObject(item) && !getMessage(item);
    return value.flatMap((item, index) =>
      isRow(item) ? list(item, nameIn(name, index)) : list(item, name, false),
    );
  }
  if (Array.isArray(value.issues)) return list(value.issues);
  if (value instanceof Error) return [{ name, message: "" }];
  // As JSON, zod's error has its issues only in its message.
  if (value.name === "ZodError" && `${value.message}`.startsWith("["))
    return list(parseJson(value.message as string) ?? true);
  if (Array.isArray(value.errors) && (value.properties || value.items || name)) {
    const parts = { ...(value.properties as Group), ...(value.items as Group) };
    return [...list(value.errors), ...list(parts, name, true)];
  }

  // In `{ errors: { message: "Too short" } }` that is a field's name, as a contact form has it.
  const message = isByName ? name && getMessage(value) : (getMessage(value) ?? value.title);
  const inner = isByName || parents.length > 1 ? [] : listNamedErrors(value, trail);
  if (inner.length > 0) return inner;
  if (message && typeof message === "string") {
    const path = !name && getPath(value);
    return [{ name: path || name, message: toWords(message), ...(path && { isPath: true }) }];
  }
  // `error: { email: ["Taken"] }` names fields, and `error: { code: "E42" }` does not.
  const keys = Object.keys(value).filter((key) => isByName || isObject(value[key]));
  const parts = keys.flatMap((key) => {
    const part = value[key];
    // react-hook-form has one error at `root`, or several under names of the app's choice.
    if (key === "root" && !name && isPlainObject(part))
      return getMessage(part) ? list(part, "", false) : list(part, key, true);
    return list(part, OWN_ERRORS.test(key) ? name : nameIn(name, toName(key)), true);
  });
  return isByName || parts.length > 0 ? parts : [{ name, message: "" }];
}

function toWords(text: string): string {
  return NOT_WORDS.test(text) ? "" : text.trim();
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function getMessage({ message, detail, msg, reason }: Group): string | undefined {
  return [message, detail, msg, reason].find((text) => typeof text === "string") as string;
}

/** Where an issue is, as zod, GraphQL, Standard Schema, Ajv, JSON:API or RFC 9457 says it. */
function getPath(issue: Group): string {
  const { path, field, loc, pointer, instancePath, source, reason, name } = issue;
  const place =
    path ??
    field ??
    loc ??
    pointer ??
    instancePath ??
    (source as Group)?.pointer ??
    (reason && name);
  const keys = [place].flat().map((key) => (isObject(key) ? key.key : key));
  const text = keys.filter((key) => typeof key === "string" || typeof key === "number").join(".");
  return toName(text.replace(/^#?\//, "").replace(/\//g, "."));
}

function toName(key: string): string {
  return key.replace(/\[(\w+)\]/g, ".$1").replace(/^\./, "");
}

function isObject(value: unknown): value is Group {
  return typeof value === "object" && value !== null;
}

// Routers steer by throwing. Such an error is no fault, and has to reach the router.

/** Next marks a redirect with a digest; other routers throw a Response. */
export function isRedirect(error: unknown): boolean {
  if (error instanceof Response) return error.status >= 300 && error.status < 400;
  return digestOf(error).startsWith("NEXT_REDIRECT");
}

/** True for what Next's `notFound()`, `forbidden()` and `unauthorized()` throw. */
export function isErrorPage(error: unknown): boolean {
  return digestOf(error).startsWith("NEXT_HTTP_ERROR");
}

function digestOf(error: unknown): string {
  return `${(error as { digest?: unknown } | null)?.digest}`;
}

/** The name of the hidden entry that ends the server's HTML of a form with an action. */
export const PAGE_ENTRY = "$page";

/** The value of that hidden entry: what a browser's own post does not say, and the form would know. Names are dotted. */
export interface PageEntry {
  /** The values that the page was rendered with, less secrets and keys that the schema does not name. */
  values: unknown;
  /** Where a value was left out of those, because HTML cannot or must not hold it. */
  withheld: string[];
  /** Where there is no value, not even a blank, so that the schema fills one in. */
  unset: string[];
  /** The fields whose value stands whatever they post: read-only ones, and those that a condition hides. */
  fixed: string[];
  /** The stored values that are optional, and so have been cleared if they come back blank. */
  stored: string[];
  /** The text of each stored value that its control may show only in part, such as a time. */
  texts: Record<string, string>;
  /** The values that conditions have read, each with the others that would show the same fields. */
  asked: Record<string, unknown[]>;
}

/** What a box's text says, if it is a word for yes or no. */
export function readTick(text: unknown): boolean | undefined {
  if (typeof text !== "string") return undefined;
  if (/^(on|true|yes|1)$/i.test(text)) return true;
  return /^(off|false|no|0)$/i.test(text) ? false : undefined;
}

/** JSON for a form's value. A bigint is written as text, which the server reads back. */
export function toJson(value: unknown): string {
  return JSON.stringify(value ?? null, (_, part) => (typeof part === "bigint" ? `${part}` : part));
}

const secretTokens = /(^|\s)(cc-\S+|one-time-code|\S+-password)(\s|$)/i;

/** True for the `type` and `autocomplete` of a control that holds a password, a code or a card. */
export function isSecretControl(type?: string | null, autoComplete?: string | null): boolean {
  return type === "password" || secretTokens.test(autoComplete ?? "");
}

// A secret is never stored in a draft, or written into a page. It is known by its name or its digits.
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

export { addBox, carryCleared, parseValues, settleBoxes, type UntickedBoxes } from "./blanks";
