import { isPlainObject } from "@/registry/formwork/lib/form/engine/values";
import { localeOf, wordsOf, type Wording } from "@/registry/formwork/lib/form/messages";
import type { Entry } from "@/registry/formwork/lib/form/server/post-tree";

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

/** The words for a request that cannot be read. */
const requestMessages = {
  tooManyEntries: (max: string): string => `The request has more than ${max} entries`,
  indexTooHigh: (max: string): string => `An array index in the request is not below ${max}`,
  tooDeep: (max: string): string => `The request has a path of more than ${max} segments`,
  bodyTooLarge: (max: string): string => `The request body is larger than ${max} MB`,
  badContentType: (type: string): string =>
    `The content type is “${type}”. Send JSON, URL-encoded or multipart form data.`,
  badCharset: (charset: string): string =>
    `The request body cannot be read as ${charset}. Send UTF-8, or name its charset in the content type.`,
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
    "The request body is not valid multipart form data. Check its boundary, and that its lines end in CRLF.",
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

const excesses = {
  entries: "tooManyEntries",
  index: "indexTooHigh",
  depth: "tooDeep",
  bytes: "bodyTooLarge",
} as const;

/** One of the limits. */
export function getLimit(options: ParseOptions, limit: keyof Limits): number {
  return options.limits?.[limit] ?? defaultLimits[limit];
}

/** Refuses the request if `count` is past a limit. */
export function checkLimit(
  options: ParseOptions,
  limit: keyof typeof excesses,
  count: number,
): void {
  const max = getLimit(options, limit);
  if (count <= max) return;
  const locale = localeOf(options);
  const amount = limit === "bytes" ? max / 1e6 : max;
  const figure = amount.toLocaleString(locale, { maximumFractionDigits: 6 });
  throw new Refusal(requestWords(options)[excesses[limit]](figure), 413);
}

/** Reads a request's body as its content type says. A request that has none is read by its query. */
export async function readBody(
  request: Request,
  options: ParseOptions,
): Promise<{ json: unknown } | { entries: Iterable<Entry> }> {
  const words = requestWords(options);
  const header = request.headers.get("content-type") ?? "";
  const isQuery = ["GET", "HEAD"].includes(request.method) || (!request.body && !header);
  if (isQuery)
    return { entries: readPairs(new URL(request.url).search.slice(1), "utf-8", options) };
  const type = header.split(";")[0].trim().toLowerCase();
  const parameter = (name: string): string | undefined => {
    const found = new RegExp(`;\\s*${name}\\s*=\\s*(?:"([^"]*)"|([^;\\s]+))`, "i").exec(header);
    return found?.[1] ?? found?.[2];
  };
  const isJson = /^application\/(.+\+)?json$/.test(type);
  if (!isJson && type !== "application/x-www-form-urlencoded" && type !== "multipart/form-data")
    throw new Refusal(words.badContentType(type.slice(0, 100)), 415);

  const bytes = await readBytes(request, options);
  if (type === "multipart/form-data")
    return { entries: await readMultipart(bytes, parameter("boundary"), options) };

  const marked = charsetOfMark(bytes);
  const charset = marked ?? parameter("charset") ?? "utf-8";
  const text = decode(bytes, charset, options).trim();
  if (!isJson) return { entries: readPairs(text, marked ? "utf-8" : charset, options) };
  return { json: readJson(text, options) };
}

/** The charset that a byte-order mark declares. */
function charsetOfMark([a, b, c]: Bytes): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
}

function decode(bytes: Bytes, charset: string, options: ParseOptions): string {
  try {
    const decoder = new TextDecoder(charset, { fatal: true });
    // Without `stream`, some versions of Node read windows-1252 as Latin-1, and lose “€”.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    // A RangeError is for a charset that there is none of.
    const status = error instanceof RangeError ? 415 : 400;
    throw new Refusal(requestWords(options).badCharset(charset.slice(0, 100)), status);
  }
}

/** Unlike `URLSearchParams`, this can stop at the limit, and garbles no other charset. */
function* readPairs(text: string, charset: string, options: ParseOptions): Iterable<Entry> {
  const isUtf8 = /^utf-?(8|16)/i.test(charset);
  const toByte = (unit: string): number =>
    unit[1] ? parseInt(unit.slice(1), 16) : unit.charCodeAt(0);
  // In some charsets, a character's second byte is a letter, which is not escaped.
  const decodeRun = (run: string): string =>
    decode(Uint8Array.from(run.match(/%[\da-f]{2}|./gi)!, toByte), charset, options);
  const unescape = (part: string): string => {
    const spaced = part.split("+").join(" ");
    try {
      return isUtf8
        ? spaced.replace(/(?:%[\da-f][\da-f])+/gi, decodeURIComponent)
        : spaced.replace(/%[ -~]+/g, decodeRun);
    } catch (error) {
      throw error instanceof Refusal
        ? error
        : new Refusal(requestWords(options).badCharset(charset));
    }
  };
  for (const [, name, value] of text.matchAll(/(?=[^&])([^&=]*)=?([^&]*)/g))
    yield [unescape(name), unescape(value)];
}

/** The bytes of a body. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** Reads a request's body and inflates it, and goes no further than the limit in either. */
export async function readBytes(request: Request, options: ParseOptions): Promise<Bytes> {
  const words = requestWords(options);
  const encoding = request.headers.get("content-encoding")?.trim().toLowerCase() || "identity";
  const badEncoding = words.badEncoding(encoding.slice(0, 100));
  if (!["identity", "gzip", "x-gzip", "deflate"].includes(encoding))
    throw new Refusal(badEncoding, 415);
  checkLimit(options, "bytes", Number(request.headers.get("content-length")) || 0);

  const reader = request.body?.getReader();
  // Not cancelled: some servers would close the connection before the answer is sent.
  const bytes = await readAll(reader, options, words.bodyCutOff).finally(() =>
    reader?.releaseLock(),
  );
  const format = getFormat(encoding, bytes);
  if (!format) return bytes;

  const inflated = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream(format))
    .getReader();
  return readAll(inflated, options, badEncoding).finally(() => inflated.cancel().catch(() => {}));
}

function getFormat(encoding: string, [first, second]: Bytes): CompressionFormat | undefined {
  if (encoding === "identity") return undefined;
  // Some clients leave out the two bytes that "deflate" should start with.
  if (encoding === "deflate") return (first & 0x0f) === 8 ? "deflate" : "deflate-raw";
  // Some hosts inflate a body themselves, and leave its header.
  return first === 0x1f && second === 0x8b ? "gzip" : undefined;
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

// The platform parses multipart. But it cannot be stopped halfway, and Node's takes a part's name only
// as browsers write it. So the parts are counted first, and other clients' headers are put that way.

/** Reads a multipart body. */
export async function readMultipart(
  bytes: Bytes,
  boundary: string | undefined,
  options: ParseOptions,
): Promise<FormData> {
  const words = requestWords(options);
  if (!boundary) throw new Refusal(words.badMultipart);
  // One character for each byte, so that places in the text are places in the bytes.
  const text = new TextDecoder("latin1").decode(bytes);
  const starts: number[] = [];
  for (
    let at = text.indexOf(`--${boundary}`);
    at >= 0;
    at = text.indexOf(`\n--${boundary}`, at + 1)
  ) {
    checkLimit(options, "entries", starts.length);
    starts.push(at);
  }

  const pieces: BlobPart[] = [];
  let copied = starts[0] ?? 0;
  for (const [index, start] of starts.entries()) {
    const [headers] = text.slice(start, starts[index + 1]).split("\r\n\r\n", 1);
    const found = /^content-disposition:[^\r\n]*/im.exec(headers);
    if (!found || BROWSERS_HEADER.test(found[0])) continue;
    const from = start + found.index;
    const to = from + found[0].length;
    pieces.push(bytes.subarray(copied, from), toBrowsersHeader(bytes.subarray(from, to)));
    copied = to;
  }
  const rest = bytes.subarray(copied);

  const headers = { "content-type": `multipart/form-data; boundary="${boundary}"` };
  const body = pieces.length > 0 ? new Blob([...pieces, rest]) : rest;
  const data = await new Response(body, { headers })
    .formData()
    .catch(() => Promise.reject(new Refusal(words.badMultipart)));
  // That parser puts U+FFFD where text is not UTF-8. These are the bytes of one that was typed.
  const isGarbled = [...data.values()].some((value) => `${value}`.includes("\ufffd"));
  if (isGarbled && !text.includes("\xef\xbf\xbd")) throw new Refusal(words.badCharset("utf-8"));
  return data;
}

const BROWSERS_HEADER = /^content-disposition: form-data; name="[^"]*"(; filename="[^"]*")?$/i;

/** .NET leaves names unquoted, and gives a file's name twice: `filename*` has it right. */
function toBrowsersHeader(bytes: Bytes): string {
  const parameters = new Map<string, string>();
  const header = new TextDecoder().decode(bytes);
  for (const [, key, quoted, plain] of header.matchAll(
    /; *([\w*]+) *= *(?:"((?:\\.|[^"\\])*)"|([^;]*))/g,
  ))
    parameters.set(key.toLowerCase(), quoted?.replace(/\\(["\\])/g, "$1") ?? plain.trim());

  const name = parameters.get("name");
  if (name === undefined) return header;
  const filename = readEncodedName(parameters.get("filename*")) ?? parameters.get("filename");
  const quote = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const file = filename === undefined ? "" : `; filename=${quote(filename)}`;
  return `Content-Disposition: form-data; name=${quote(name)}${file}`;
}

function readEncodedName(value = ""): string | undefined {
  const [, encoded] = /^utf-8'[^']*'(.*)$/i.exec(value) ?? [];
  try {
    return encoded && decodeURIComponent(encoded);
  } catch {
    return undefined;
  }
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
