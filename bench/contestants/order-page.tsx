import { timeScript } from "@/bench/clock";

import type { ComponentType } from "react";
import { createRoot } from "react-dom/client";
import * as z from "zod";

import { setText, TOO_SHORT, verify } from "@/bench/typing";

const text = z.string().min(3, TOO_SHORT);
const amount = z.number().min(1, "Enter 1 or more");

/** An order whose rows have two texts, two numbers, and a total that follows the order's rate. */
export const schema = z.object({
  id: z.number(),
  rate: z.number(),
  items: z.array(
    z.object({
      id: z.number().optional(),
      item: text,
      note: text,
      count: amount,
      price: amount,
      total: z.number(),
    }),
  ),
});

export type Order = z.infer<typeof schema>;

/** What a new row holds. */
export const newRow = { item: "New", note: "New", count: 1, price: 1, total: 1 };

/** What every contestant is given. */
export interface OrderProps {
  values: Order;
  /** Gives a server's messages by name. */
  save: (order: Order) => Record<string, string>;
  /** Gets the way to replace every row from code. */
  onReady: (fill: (items: Order["items"]) => void) => void;
}

/** What the benchmark calls in the page. */
export interface OrderPage {
  /** Takes an order of this many rows through each operation, and gives their times. */
  run: (count: number) => Promise<Record<string, number>>;
}

const all = (selector: string): HTMLInputElement[] => [
  ...document.querySelectorAll<HTMLInputElement>(selector),
];
const column = (key: string): string =>
  all(`[name$='.${key}']`)
    .map(({ value }) => value)
    .join();
const press = (selector: string) => (): void => all(selector)[0].click();
const submit = (): void => document.forms[0].requestSubmit();

/** Enters a contestant. After each operation, the page is checked against a plain array. */
export function enter(Contestant: ComponentType<OrderProps>): void {
  async function run(length: number): Promise<Record<string, number>> {
    const root = createRoot(document.querySelector("main")!);
    const times: Record<string, number> = {};
    // A database gives a decimal as text.
    const price = "12.50" as unknown as number;
    let items: Order["items"] = Array.from({ length }, (_, id) => {
      return { id: id + 1, item: `Item ${id}`, note: "None", count: 2, price, total: 25 };
    });
    let fill: (items: Order["items"]) => void;
    let isRefusing = false;
    const props: Omit<OrderProps, "values"> = {
      save: (order) =>
        Object.fromEntries(
          order.items.flatMap((_, at) => (isRefusing ? [[`items.${at}.item`, "Sold out"]] : [])),
        ),
      onReady: (given) => (fill = given),
    };
    const load = (): void =>
      root.render(<Contestant values={{ id: 1, rate: 1, items }} {...props} />);

    async function step(title: string, action: () => void, errorsInRow = 0): Promise<void> {
      await new Promise(requestAnimationFrame);
      times[title] = await timeScript(action, () => {
        verify(column("item"), items.map(({ item }) => item).join());
        verify(column("total"), items.map(({ total }) => total).join());
        verify(all("input[aria-invalid]").length, errorsInRow * items.length);
      });
    }

    await step("Mount", load);
    items = items.map((row) => ({ ...row, item: `${row.item}!` }));
    await step("Refetch, with every row changed", load);
    items = [...items, newRow];
    await step("Add a row", press("[data-slot=field-array] > button"));
    items = [items[1], items[0], ...items.slice(2)];
    await step("Move the first row down", press("[aria-label='Move item 1 down']"));
    items = items.slice(1);
    await step("Remove the first row", press("[aria-label='Remove item 1']"));

    const good = items.map((row) => ({ ...row, count: 2, price: 12.5, total: 25 }));
    items = good.map((row) => ({ ...row, item: "", note: "", count: 0, price: 0, total: 0 }));
    await step("Set every row from code", () => fill(items));
    await step("Submit with every cell wrong", submit, 4);
    items = good;
    await step("Mend every error at once", () => fill(items));
    await step("Submit", submit);
    items = good.map((row) => ({ ...row, total: 50 }));
    await step("A key that every total follows", () => setText(all("[name=rate]")[0], "2"));
    isRefusing = true;
    await step("The server refuses each row", submit, 1);
    root.unmount();
    return times;
  }
  Object.assign(window, { page: { run } satisfies OrderPage });
}
