import "./site.css";

import { RootProvider } from "fumadocs-ui/provider/next";
import { GeistMono } from "geist/font/mono";
import { GeistSans } from "geist/font/sans";
import type { Metadata } from "next";
import type { ReactElement, ReactNode } from "react";

import { restoreStyleScript } from "@/app/_lib/style-script";
import { summary } from "@/app/_lib/site";
import { cn } from "@/lib/utils";

export const metadata: Metadata = {
  title: { default: "Formwork: forms from a zod schema", template: "%s · Formwork" },
  description: summary,
};

export default function RootLayout({ children }: { children: ReactNode }): ReactElement {
  return (
    // The theme's class and the chosen style are set before React hydrates.
    <html lang="en" className={cn(GeistSans.variable, GeistMono.variable)} suppressHydrationWarning>
      <head>
        <script dangerouslySetInnerHTML={{ __html: restoreStyleScript }} />
      </head>
      <body className="flex min-h-screen flex-col antialiased">
        <RootProvider>{children}</RootProvider>
      </body>
    </html>
  );
}
