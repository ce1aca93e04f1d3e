import { isPlainObject } from "@/registry/formwork/lib/form/engine/values";
import { localeOf, wordsOf, type Wording } from "@/registry/formwork/lib/form/messages";

// Turns a request into JSON or form entries, within the limits that every later step also keeps to.
// The platform decodes and parses, going by the headers alone. What it refuses or would garble is a
// `Refusal` that names the cause.

/** How much a request may hold. */
export interface Limits {
  /** The most entries in form data, or values in JSON. Default: 20,000. */
  entries: number;
  /** Row numbers must be below this. Default: 20,000. */
  index: number;
  /** The most segments in a name, or levels in JSON. Default: 32. */
  depth: number;
  /** The largest body that `parseRequest` reads, before and after inflating. Default: 10,000,000. */
  bytes: number;
  /** The most errors in a result, which is `truncated` if there were more. Default: 100. */
  errors: number;
}

/** How a request is read, and in what words it is refused. */
export interface ParseOptions extends Wording {
  /** Raises or lowers any of the limits. */
  limits?: Partial<Limits>;
  /** The IANA zone of a date and time that is posted without one. Default: "UTC". */
  timeZone?: string;
  /** The stored record. The request is a patch of it, and what that leaves out comes out as it is stored. */
  current?: object;
}

const defaultLimits: Limits = {
  entries: 20_000,
  index: 20_000,
  depth: 32,
  bytes: 10_000_000,
  errors: 100,
};

const requestMessages = {
  tooManyEntries: (max: string): string => `The request has more than ${max} entries`,
  indexTooHigh: (max: string): string => `An array index in the request is not below ${max}`,
  tooDeep: (max: string): string => `The request has a path of more than ${max} segments`,
  bodyTooLarge: (max: string): string => `The request body is larger than ${max} MB`,
  badContentType: (type: string): string =>
    `The content type is “${type}”. Send JSON, URL-encoded or multipart form data.`,
  badCharset: (charset: string): string =>
    `The request body cannot be read as ${charset}. Send UTF-8.`,
  badEncoding: (encoding: string): string =>
    `The request body cannot be inflated as “${encoding}”. Send it as gzip, as deflate or as it is.`,
  unclearRows: (name: string): string =>
    `The rows of “${name}” cannot be told apart. Number them, as in ${name}[0].`,
  staleValue:
    "This has been worked out again from your answers. Check it, then send the form again.",
  stalePage: "The form has been updated to fit your answers. Check it, then send it again.",
  needsScript:
    "This form cannot be sent without JavaScript. Turn it on, or wait for the page to load.",
  badJson: "The request body is not valid JSON",
  badMultipart:
    "The request body is not valid multipart form data. Check its boundary, that its lines end in CRLF, and that its names are in quotes.",
  badLineEnd: "The request body ends in a line break. Remove it, or write it as %0A.",
  bodyCutOff: "The request body did not arrive whole",
};

/** Ends the reading of a request. Its message becomes the `root` error. */
export class Refusal extends Error {
  /** The HTTP status that a route should answer with. */
  status: 400 | 413 | 415;

  constructor(message: string, status: Refusal["status"] = 400) {
    super(message);
    this.status = status;
  }
}

/** The words for a request that cannot be read, with the `messages` option over them. */
export function requestWords(options: ParseOptions): typeof requestMessages {
  return wordsOf(options, requestMessages);
}

export function getLimit(options: ParseOptions, limit: keyof Limits): number {
  return options.limits?.[limit] ?? defaultLimits[limit];
}

const excesses = {
  entries: "tooManyEntries",
  index: "indexTooHigh",
  depth: "tooDeep",
  bytes: "bodyTooLarge",
} as const;

/** Refuses the request if `count` is past a limit. */
export function checkLimit(
  options: ParseOptions,
  limit: keyof typeof excesses,
  count: number,
): void {
  const max = getLimit(options, limit);
  if (count <= max) return;
  const amount = limit === "bytes" ? max / 1e6 : max;
  const figure = amount.toLocaleString(localeOf(options), { maximumFractionDigits: 6 });
  throw new Refusal(requestWords(options)[excesses[limit]](figure), 413);
}

/** One name and value of form data. */
export type Entry = [name: string, value: FormDataEntryValue];

type Bytes = Uint8Array<ArrayBuffer>;

/** Reads a request's body as its content type says. A request that has none is read by its query. */
export async function readBody(
  request: Request,
  options: ParseOptions,
): Promise<{ json: unknown } | { entries: Iterable<Entry> }> {
  const words = requestWords(options);
  const header = request.headers.get("content-type") ?? "";
  if (["GET", "HEAD"].includes(request.method) || (!request.body && !header))
    return { entries: readPairs(new URL(request.url).search, options) };

  const type = header.split(";")[0].trim().toLowerCase();
  if (type === "multipart/form-data")
    return { entries: await readMultipart(await readBytes(request, options), header, options) };
  const isJson = /^application\/(.+\+)?json$/.test(type);
  if (!isJson && type !== "application/x-www-form-urlencoded")
    throw new Refusal(words.badContentType(type.slice(0, 100)), 415);

  const charset = getParameter(header, "charset")?.slice(0, 100) ?? "utf-8";
  // `URLSearchParams` reads every escape as UTF-8.
  if (!isJson && !/^utf-?8$/i.test(charset)) throw new Refusal(words.badCharset(charset), 415);
  const text = decode(await readBytes(request, options), charset, options);
  return isJson ? { json: readJson(text, options) } : { entries: readPairs(text, options) };
}

function getParameter(header: string, name: string): string | undefined {
  const found = new RegExp(`;\\s*${name}\\s*=\\s*(?:"([^"]*)"|([^;\\s]+))`, "i").exec(header);
  return found?.[1] ?? found?.[2];
}

/** Reads a body and inflates it, and goes no further than the limit in either. */
async function readBytes(request: Request, options: ParseOptions): Promise<Bytes> {
  const words = requestWords(options);
  const encoding = request.headers.get("content-encoding")?.toLowerCase() || "identity";
  const format = encoding === "x-gzip" ? "gzip" : encoding;
  const badEncoding = words.badEncoding(encoding.slice(0, 100));
  if (format !== "identity" && format !== "gzip" && format !== "deflate")
    throw new Refusal(badEncoding, 415);
  checkLimit(options, "bytes", Number(request.headers.get("content-length")) || 0);

  const reader = request.body?.getReader();
  // Not cancelled: some servers would close the connection before the answer is sent.
  const bytes = await readAll(reader, options, words.bodyCutOff).finally(() =>
    reader?.releaseLock(),
  );
  if (format === "identity") return bytes;

  const inflated = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream(format))
    .getReader();
  return readAll(inflated, options, badEncoding).finally(() => inflated.cancel().catch(() => {}));
}

async function readAll(
  reader: ReadableStreamDefaultReader<Bytes> | undefined,
  options: ParseOptions,
  failure: string,
): Promise<Bytes> {
  const chunks: Bytes[] = [];
  let size = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => Promise.reject(new Refusal(failure)));
    if (done) break;
    size += value.length;
    checkLimit(options, "bytes", size);
    chunks.push(value);
  }

  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

function decode(bytes: Bytes, charset: string, options: ParseOptions): string {
  try {
    const decoder = new TextDecoder(charset, { fatal: true });
    // Without `stream`, some versions of Node read windows-1252 as Latin-1, and lose “€”.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    // A RangeError is for a charset that there is none of.
    const status = error instanceof RangeError ? 415 : 400;
    throw new Refusal(requestWords(options).badCharset(charset), status);
  }
}

function readPairs(text: string, options: ParseOptions): URLSearchParams {
  const words = requestWords(options);
  checkSeparators(text, "&", options);
  // A body that is sent from a file often has one, and it would become part of the last value.
  if (/[\r\n] *$/.test(text)) throw new Refusal(words.badLineEnd);
  // A lone "%" stands for itself. Node's parser garbles the letters beside one, unless it is escaped.
  const escaped = text.replace(/%(?![\da-f]{2})/gi, "%25");
  try {
    // This throws for escapes that are not UTF-8, where the parser would put U+FFFD.
    decodeURIComponent(escaped);
  } catch {
    throw new Refusal(words.badCharset("utf-8"));
  }
  return new URLSearchParams(escaped);
}

async function readMultipart(bytes: Bytes, type: string, options: ParseOptions): Promise<FormData> {
  const words = requestWords(options);
  const text = new TextDecoder().decode(bytes);
  checkSeparators(text, `\r\n--${getParameter(type, "boundary")}`, options);
  const data = await new Response(bytes, { headers: { "content-type": type } })
    .formData()
    .catch(() => Promise.reject(new Refusal(words.badMultipart)));
  if (await isGarbled(data, bytes)) throw new Refusal(words.badCharset("utf-8"));
  return data;
}

/** `formData()` puts U+FFFD where text is not UTF-8. The data then has more of those than were sent. */
async function isGarbled(data: FormData, sent: Bytes): Promise<boolean> {
  const parts = [...data].flat();
  const texts = parts.map((part) => (typeof part === "string" ? part : part.name));
  if (!texts.some((text) => text.includes("\ufffd"))) return false;
  const files = parts.filter((part) => typeof part !== "string");
  const read = new Uint8Array(await new Blob([...texts, ...files]).arrayBuffer());
  return countReplacements(read) > countReplacements(sent);
}

function countReplacements(bytes: Bytes): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++)
    if (bytes[at] === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd) count++;
  return count;
}

/** The platform's parsers cannot be stopped halfway, so the entries are counted first. */
function checkSeparators(text: string, separator: string, options: ParseOptions): void {
  let count = 0;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1))
    checkLimit(options, "entries", ++count);
}

/** Reads JSON, if it is within the limits. */
export function readJson(text: string, options: ParseOptions): unknown {
  checkJsonLimits(text, options);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    // The parser's own message quotes the body.
    throw new Refusal(requestWords(options).badJson);
  }
  return copyWithinLimits(json, options);
}

/** `JSON.parse` cannot be stopped halfway, and millions of values would take it seconds. */
function checkJsonLimits(text: string, options: ParseOptions): void {
  let entries = 1;
  let depth = 0;
  let isString = false;
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') isString = !isString;
    else if (isString) at += mark === "\\" ? 1 : 0;
    else if (mark === ",") checkLimit(options, "entries", ++entries);
    else if (mark === "[" || mark === "{") checkLimit(options, "depth", depth++);
    else if (mark === "]" || mark === "}") depth--;
  }
}

/** Copies values that came as JSON or as an action's argument, if they are within the limits. */
export function copyWithinLimits(sent: unknown, options: ParseOptions): unknown {
  let entries = 0;

  function copy(value: unknown, depth: number): unknown {
    // An action's argument can hold cycles and shared parts. The two limits end both.
    checkLimit(options, "depth", depth);
    const before = entries;
    const copyPart = (part: unknown): unknown => copy(part, depth + 1);
    if (Array.isArray(value)) value = Array.from(value, copyPart);
    else if (value instanceof Set) value = new Set(Array.from(value, copyPart));
    else if (value instanceof Map)
      value = new Map(Array.from(value, ([key, part]) => [copyPart(key), copyPart(part)]));
    else if (isPlainObject(value)) {
      const group = value;
      const keys = Object.keys(group).filter((key) => key !== "__proto__");
      value = Object.fromEntries(keys.map((key) => [key, copyPart(group[key])]));
    }
    // As in form data, a group counts only for what is in it.
    if (entries === before) checkLimit(options, "entries", ++entries);
    return value;
  }
  return copy(sent, 0);
}
