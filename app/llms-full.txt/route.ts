import { toMarkdown } from "@/app/_lib/markdown";
import { getOrigin } from "@/app/_lib/origin";
import { sections } from "@/app/_lib/pages";

/** The whole manual as Markdown. */
export async function GET(): Promise<Response> {
  const origin = await getOrigin();
  const pages = sections.flatMap((section) => section.pages);
  return new Response(pages.map((page) => toMarkdown(page, origin)).join("\n"));
}
