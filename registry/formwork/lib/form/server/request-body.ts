import { readMultipart } from "@/registry/formwork/lib/form/server/multipart";
import type { Entry } from "@/registry/formwork/lib/form/server/post-tree";
import { readBytes, type Bytes } from "@/registry/formwork/lib/form/server/request-bytes";
import {
  Refusal,
  requestWords,
  type ParseOptions,
} from "@/registry/formwork/lib/form/server/request-limits";
import { readJson } from "@/registry/formwork/lib/form/server/sent-values";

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
