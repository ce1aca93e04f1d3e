import type { Bytes } from "@/registry/formwork/lib/form/server/request-bytes";
import {
  checkLimit,
  Refusal,
  requestWords,
  type ParseOptions,
} from "@/registry/formwork/lib/form/server/request-limits";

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
