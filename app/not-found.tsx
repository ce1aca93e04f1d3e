import { HomeLayout } from "fumadocs-ui/layouts/home";
import type { Metadata } from "next";
import type { ReactElement } from "react";

import { Missing } from "@/app/_components/missing";
import { links, nav } from "@/app/_components/navigation";

export const metadata: Metadata = { title: "Page not found" };

export default function NotFound(): ReactElement {
  return (
    <HomeLayout nav={nav} links={links}>
      <Missing />
    </HomeLayout>
  );
}
