import { toMarkdown } from "@/app/_lib/markdown";
import { getOrigin } from "@/app/_lib/origin";
import { source } from "@/app/_lib/pages";

/** A page as Markdown. /docs/<name>.md is rewritten to this. */
export async function GET(
  _request: Request,
  { params }: { params: Promise<{ name: string }> },
): Promise<Response> {
  const { name } = await params;
  const page = source.getPage(name === "index" ? [] : [name]);
  if (!page) return new Response("There is no such page.\n", { status: 404 });
  return new Response(toMarkdown(page, await getOrigin()), {
    headers: { "Content-Type": "text/markdown; charset=utf-8" },
  });
}
