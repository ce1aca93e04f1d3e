import { getOrigin } from "@/app/_lib/origin";
import { nameOf, sections } from "@/app/_lib/pages";
import { summary } from "@/app/_lib/site";

/** An index of the docs, for language models. */
export async function GET(): Promise<Response> {
  const origin = await getOrigin();
  const lists = sections.map(({ title, pages }) => {
    const links = pages.map(
      (page) =>
        `- [${page.data.title}](${origin}/docs/${nameOf(page)}.md): ${page.data.description}`,
    );
    return `## ${title}\n\n${links.join("\n")}`;
  });
  const whole = `Every page in one file: ${origin}/llms-full.txt`;
  return new Response(`${["# Formwork", `> ${summary}`, whole, ...lists].join("\n\n")}\n`);
}
