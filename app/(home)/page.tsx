import { HomeLayout } from "fumadocs-ui/layouts/home";
import { ArrowRight } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";

import { CodeBlock } from "@/app/_components/code-block";
import { Command } from "@/app/_components/command";
import { LiveExample } from "@/app/_components/live-example";
import { links, nav } from "@/app/_components/navigation";
import { StylePicker } from "@/app/_components/style-picker";
import { addArguments } from "@/app/_lib/commands";
import { highlight } from "@/app/_lib/highlight";
import { getItem, items, readSource } from "@/app/_lib/reference";
import measured from "@/app/figures.json";
import { flavours } from "@/scripts/styles";

import { Features } from "./features";

const figures = [
  {
    value: `${measured.timesController}×`,
    label: "less script per keystroke than Controller, at 1,000 fields",
  },
  {
    value: `${measured.timesTanStack}×`,
    label: "less script per keystroke than TanStack Form, at 1,000 fields",
  },
  {
    value: `${measured.addedBySwc} kB`,
    label: "added to a hand-wired sign-in form in Next, gzipped",
  },
  {
    value: `${getItem("text-field").files.length} files`,
    label: "come with your first field. Later ones share them",
  },
];
const fieldCount = items.filter(({ name }) => name.endsWith("-field")).length;

/** The schema, the hook and the JSX of an example, without the module around them. */
function excerpt(source: string): string {
  const parts = [/^const schema[^]*?^}\);/m, /const form = .*/, /<Form [^]*<\/Form>/];
  return parts.map((part) => part.exec(source)![0].replace(/^ {4}/gm, "")).join("\n\n");
}

export default async function Home(): Promise<ReactElement> {
  const html = await highlight(excerpt(readSource("examples/home-demo.tsx")));

  return (
    <HomeLayout nav={nav} links={links}>
      <div className="mx-auto grid w-full max-w-6xl grid-cols-1 gap-12 px-4 py-10 sm:px-6 sm:py-14">
        <div className="grid justify-items-center gap-5 text-center">
          <h1 className="text-4xl font-semibold tracking-tighter text-balance sm:text-6xl">
            Write the schema. <span className="text-brand whitespace-nowrap">Own the form.</span>
          </h1>
          <p className="text-fd-muted-foreground max-w-2xl text-lg text-balance">
            {fieldCount} typed, accessible, fast fields for react-hook-form and zod, copied into
            your app by the shadcn CLI in the style that it has.
          </p>
          <div className="flex flex-wrap justify-center gap-3 text-sm font-medium">
            <Link
              href="/docs"
              className="flex items-center gap-2 rounded-md bg-primary px-4 py-2.5 text-primary-foreground hover:bg-primary/90"
            >
              Get started <ArrowRight className="size-4" />
            </Link>
            <Link href="/docs/fields" className="rounded-md border px-4 py-2.5 hover:bg-accent">
              See every field
            </Link>
          </div>
        </div>

        <div className="grid grid-cols-1 gap-1">
          <StylePicker styles={[...flavours.keys()]} className="mb-2 justify-self-end" />
          <div
            data-preview="home-demo"
            className="shadow-brand/5 grid grid-cols-1 overflow-clip rounded-xl border shadow-xl lg:grid-cols-[33rem_minmax(0,1fr)]"
          >
            <CodeBlock
              bare
              html={html}
              className="py-3 max-lg:order-last max-lg:border-t lg:border-e lg:ps-2 max-sm:[&_code]:w-auto! max-sm:[&_pre]:text-xs/5 max-sm:[&_pre]:whitespace-pre-wrap lg:[&_pre]:leading-6"
            />
            <LiveExample name="home-demo" />
          </div>
          <div className="mx-auto w-full max-w-2xl pt-3 *:mb-0">
            <Command args={addArguments("text-field")} />
          </div>
        </div>

        <section className="grid gap-6 border-y py-10 text-center">
          <h2 className="sr-only">Figures</h2>
          <ul className="grid gap-8 sm:grid-cols-2 lg:grid-cols-4">
            {figures.map(({ value, label }) => (
              <li key={label} className="grid content-start gap-1">
                <span className="text-4xl font-semibold tracking-tight">{value}</span>{" "}
                <span className="text-fd-muted-foreground mx-auto max-w-64 text-sm text-balance">
                  {label}
                </span>
              </li>
            ))}
          </ul>
          <Link
            href="/docs/performance"
            className="text-brand mx-auto text-sm underline underline-offset-4"
          >
            How these were measured
          </Link>
        </section>

        <Features />
        <p className="text-fd-muted-foreground text-center text-sm">
          MIT licensed. For React 19, in Next.js or Vite.
        </p>
      </div>
    </HomeLayout>
  );
}
