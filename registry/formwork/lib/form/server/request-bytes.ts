import {
  checkLimit,
  Refusal,
  requestWords,
  type ParseOptions,
} from "@/registry/formwork/lib/form/server/request-limits";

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
