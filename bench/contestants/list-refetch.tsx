import { time, type Timing } from "@/bench/clock";

import type { ReactElement } from "react";
import { createRoot } from "react-dom/client";
import * as z from "zod";

import { TOO_SHORT, typeInto, verify } from "@/bench/typing";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

/** What the benchmark calls in the page. */
export interface RefetchPage {
  /** Mounts a list, and edits its sixth row. */
  mount: (count: number) => Promise<void>;
  /** Brings data in which every row has changed, and the first has gone to the end. */
  refetch: () => Promise<Timing>;
}

const keys = ["a", "b", "c", "d", "e"] as const;
const text = z.string().min(3, TOO_SHORT);
const row = z.object({ id: z.number(), a: text, b: text, c: text, d: text, e: text });
const schema = z.object({ items: z.array(row) });

function List({ items }: z.input<typeof schema>): ReactElement {
  const resetOptions = { keepDirtyValues: true };
  const form = useZodForm({ schema, values: { items }, resetOptions, mode: "onChange" });
  return (
    <Form form={form}>
      <FieldArray form={form} name="items">
        {({ name }) =>
          keys.map((key) => <TextField key={key} form={form} name={`${name}.${key}`} label={key} />)
        }
      </FieldArray>
    </Form>
  );
}

const root = createRoot(document.querySelector("main")!);
let items: z.input<typeof row>[] = [];

function check(): void {
  const column = (key: string): string =>
    [...document.querySelectorAll<HTMLInputElement>(`[name$='.${key}']`)]
      .map(({ value }) => value)
      .join();
  verify(column("a"), items.map(({ a }) => a).join());
  verify(column("c"), items.map(({ id, c }) => (id === 5 ? "an" : c)).join());
}

const page: RefetchPage = {
  async mount(length) {
    items = Array.from({ length }, (_, id) => {
      const value = `row ${id}`;
      return { id, a: value, b: value, c: value, d: value, e: value };
    });
    await time(
      () => root.render(<List items={items} />),
      () => verify(document.querySelectorAll("input").length, length * keys.length),
    );
    await typeInto("items.5.c", 1);
  },
  refetch() {
    items = [...items.slice(1), items[0]].map((item) => ({ ...item, a: `${item.a}!` }));
    return time(() => root.render(<List items={items} />), check);
  },
};
Object.assign(window, { page });
