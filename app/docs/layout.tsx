import { DocsLayout } from "fumadocs-ui/layouts/docs";
import type { ReactElement, ReactNode } from "react";

import { nav } from "@/app/_components/navigation";
import { tree } from "@/app/_lib/pages";

export default function Layout({ children }: { children: ReactNode }): ReactElement {
  return (
    <DocsLayout tree={tree} nav={nav} sidebar={{ prefetch: false }}>
      {children}
    </DocsLayout>
  );
}
