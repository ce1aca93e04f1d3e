import {
  Accessibility,
  Blocks,
  Braces,
  CircleDashed,
  CloudCheck,
  Languages,
  ListChecks,
  Server,
  Table,
} from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";

const features = [
  {
    Icon: Braces,
    page: "use-zod-form",
    title: "One source of truth",
    text: "Types, starting values, required marks, limits and options all come from the schema. A wrong field name does not compile.",
  },
  {
    Icon: CircleDashed,
    page: "blank-values",
    title: "Blank means no value",
    text: "An empty optional email is valid, and an empty number is never 0. There is nothing to coerce.",
  },
  {
    Icon: ListChecks,
    page: "validation",
    title: "Rules that fire on time",
    text: "A rule across fields runs as soon as it can. Async checks are debounced, and the latest answer wins.",
  },
  {
    Icon: Server,
    page: "server",
    title: "The same schema on the server",
    text: "Server actions and routes validate by the same rules. With an action, the form posts without JavaScript.",
  },
  {
    Icon: Accessibility,
    page: "accessibility",
    title: "No ARIA to write",
    text: "Labels, hints and errors are linked. A failed submit moves focus, and is announced once.",
  },
  {
    Icon: Blocks,
    page: "multi-step-form",
    title: "Arrays, conditions and steps",
    text: "Repeat rows, hide fields and split a form into steps, with one schema and no lists of names.",
  },
  {
    Icon: Table,
    page: "fields",
    title: "The hard inputs too",
    text: "A calendar, uploads with progress, phone numbers, exact money, and a table that takes a pasted spreadsheet.",
  },
  {
    Icon: CloudCheck,
    page: "autosave-form",
    title: "Autosave for two",
    text: "Edits are kept while offline and merged with a second editor's. A clash is shown, and waits for a choice.",
  },
  {
    Icon: Languages,
    page: "translating",
    title: "In 24 languages",
    text: "Model-translated packs with real plurals, right to left where that is due. Numbers and dates follow the locale.",
  },
];

/** What sets the forms apart, each with a link to its page. */
export function Features(): ReactElement {
  return (
    <section>
      <h2 className="sr-only">Features</h2>
      <ul className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
        {features.map(({ Icon, page, title, text }) => (
          <li key={page} className="grid">
            <Link
              href={`/docs/${page}`}
              prefetch={false}
              className="hover:bg-surface rounded-xl border p-5 transition-colors"
            >
              <Icon className="text-brand mb-4 size-5" />
              <h3 className="font-medium">{title}</h3>
              <p className="text-fd-muted-foreground mt-1.5 text-sm/6">{text}</p>
            </Link>
          </li>
        ))}
      </ul>
    </section>
  );
}
