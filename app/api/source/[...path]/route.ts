import { highlight } from "@/app/_lib/highlight";
import { items, readSource } from "@/app/_lib/reference";

const files = new Set(items.flatMap((item) => item.files.map((file) => file.path)));

/** A file of an item, highlighted. Pages fetch it when it is opened, which keeps them small. */
export async function GET(
  _request: Request,
  { params }: { params: Promise<{ path: string[] }> },
): Promise<Response> {
  const file = (await params).path.join("/");
  if (!files.has(file)) return new Response("No item has that file.\n", { status: 404 });
  return Response.json({ html: await highlight(readSource(file)) });
}
