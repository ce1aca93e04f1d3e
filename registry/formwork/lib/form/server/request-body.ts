import type { Entry } from "@/registry/formwork/lib/form/server/post-tree";
import {
  checkLimit,
  Refusal,
  requestWords,
  type ParseOptions,
} from "@/registry/formwork/lib/form/server/request-limits";

type Bytes = Uint8Array<ArrayBuffer>;

/** Reads a request's body as its content type says, and no further than the limit. */
export async function readBody(
  request: Request,
  options: ParseOptions,
): Promise<{ json: unknown } | { entries: Iterable<Entry> }> {
  const words = requestWords(options);
  const header = request.headers.get("content-type") ?? "";
  const type = header.split(";")[0].trim().toLowerCase();
  const parameter = (name: string): string | undefined => {
    const found = new RegExp(`;\\s*${name}\\s*=\\s*(?:"([^"]*)"|([^;\\s]+))`, "i").exec(header);
    return found?.[1] ?? found?.[2];
  };
  const isJson = /^application\/(.+\+)?json$/.test(type);
  if (!isJson && type !== "application/x-www-form-urlencoded" && type !== "multipart/form-data")
    throw new Refusal(words.badContentType(type.slice(0, 100)));

  const bytes = await readBytes(request, options);
  if (type === "multipart/form-data")
    return { entries: await readMultipart(bytes, parameter("boundary"), options) };

  const marked = charsetOfMark(bytes);
  const charset = marked ?? parameter("charset") ?? "utf-8";
  const text = decode(bytes, charset, options).trim();
  if (!isJson) return { entries: readPairs(text, marked ? "utf-8" : charset, options) };
  checkJsonLimits(text, options);
  try {
    return { json: JSON.parse(text) };
  } catch {
    // The parser's own message quotes the body.
    throw new Refusal(words.badJson);
  }
}

async function readBytes(request: Request, options: ParseOptions): Promise<Bytes> {
  checkLimit(options, "bytes", Number(request.headers.get("content-length")) || 0);
  const reader = request.body?.getReader();
  const chunks: Bytes[] = [];
  let size = 0;
  try {
    for (let chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk))
      checkLimit(options, "bytes", (size += chunk.length));
  } catch (error) {
    // Not cancelled: some servers would close the connection before the answer is sent.
    reader?.releaseLock();
    throw error instanceof Refusal ? error : new Refusal(requestWords(options).bodyCutOff);
  }
  const bytes = new Uint8Array(size);
  for (const chunk of chunks.reverse()) bytes.set(chunk, (size -= chunk.length));
  return bytes;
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
  } catch {
    throw new Refusal(requestWords(options).badCharset(charset.slice(0, 100)));
  }
}

/** `JSON.parse` cannot be stopped halfway, and millions of values would take it seconds. */
function checkJsonLimits(text: string, options: ParseOptions): void {
  let [entries, depth, isString] = [1, 0, false];
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') isString = !isString;
    else if (isString) at += mark === "\\" ? 1 : 0;
    else if (mark === ",") checkLimit(options, "entries", ++entries);
    else if (mark === "[" || mark === "{") checkLimit(options, "depth", depth++);
    else if (mark === "]" || mark === "}") depth--;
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
    } catch {
      throw new Refusal(requestWords(options).badCharset(charset));
    }
  };
  for (const [, name, value] of text.matchAll(/(?=[^&])([^&=]*)=?([^&]*)/g))
    yield [unescape(name), unescape(value)];
}

async function readMultipart(
  bytes: Bytes,
  boundary: string | undefined,
  options: ParseOptions,
): Promise<FormData> {
  const words = requestWords(options);
  if (!boundary) throw new Refusal(words.badMultipart);
  const text = new TextDecoder("latin1").decode(bytes);
  const first = text.indexOf(`--${boundary}`);
  // Counted first, because the platform's parser cannot be stopped halfway.
  for (let at = first, count = 0; at >= 0; at = text.indexOf(`\n--${boundary}`, at + 1))
    checkLimit(options, "entries", count++);

  const headers = { "content-type": `multipart/form-data; boundary="${boundary}"` };
  const data = await new Response(bytes.subarray(Math.max(first, 0)), { headers })
    .formData()
    .catch(() => Promise.reject(new Refusal(words.badMultipart)));
  // That parser puts U+FFFD where text is not UTF-8. These are the bytes of one that was typed.
  const isGarbled = [...data.values()].some((value) => `${value}`.includes("\ufffd"));
  if (isGarbled && !text.includes("\xef\xbf\xbd")) throw new Refusal(words.badCharset("utf-8"));
  return data;
}
