const MAX_BYTES = 4_000_000;

/** Takes a file as the request's body, and answers with an id. It counts the bytes, and keeps none. */
export async function POST(request: Request): Promise<Response> {
  const reader = request.body?.getReader();
  let size = 0;
  try {
    for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
      size += part.value.byteLength;
      if (size > MAX_BYTES) return Response.json({ error: "The limit is 4 MB." }, { status: 413 });
    }
  } catch {
    return Response.json({ error: "The upload was cancelled." }, { status: 400 });
  }
  return Response.json({ id: crypto.randomUUID(), size }, { status: 201 });
}
