import {
  DocsBody,
  DocsDescription,
  DocsPage,
  DocsTitle,
  MarkdownCopyButton,
} from "fumadocs-ui/layouts/docs/page";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";

import { components } from "@/app/_components/mdx";
import { nameOf, source, type Page } from "@/app/_lib/pages";
import { isWide } from "@/app/_lib/reference";

interface PageProps {
  params: Promise<{ slug?: string[] }>;
}

// Install commands hold the address that each request came to.
export const dynamic = "force-dynamic";

const contents = { role: "navigation", "aria-label": "On this page" };

async function findPage({ params }: PageProps): Promise<Page> {
  return source.getPage((await params).slug) ?? notFound();
}

export async function generateMetadata(props: PageProps): Promise<Metadata> {
  const { title, description } = (await findPage(props)).data;
  return { title, description };
}

export default async function DocPage(props: PageProps): Promise<ReactElement> {
  const page = await findPage(props);
  const { title, description, toc, body: Body } = page.data;
  const markdown = `/docs/${nameOf(page)}.md`;

  return (
    <DocsPage
      toc={toc}
      full={isWide(nameOf(page))}
      breadcrumb={{ enabled: false }}
      tableOfContent={{ container: contents }}
      tableOfContentPopover={{ container: contents }}
    >
      <DocsTitle className="tracking-tight">{title}</DocsTitle>
      <DocsDescription className="mb-0">{description}</DocsDescription>
      <div className="mb-4 flex items-center gap-4">
        <MarkdownCopyButton markdownUrl={markdown} />
        <a
          href={markdown}
          className="text-fd-muted-foreground text-xs font-medium hover:text-foreground"
        >
          View as Markdown
        </a>
      </div>
      <DocsBody>
        <Body components={components} />
      </DocsBody>
    </DocsPage>
  );
}
