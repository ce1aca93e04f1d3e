import { time, type Timing } from "@/bench/clock";

import type { ComponentType } from "react";
import { createRoot } from "react-dom/client";
import * as z from "zod";

import { TOO_SHORT, typeInto, verify } from "@/bench/typing";

/** The fields of each row. */
export const keys = ["a", "b", "c", "d", "e"] as const;

const text = z.string().min(3, TOO_SHORT);

/** The schema that every contestant validates with. */
export const schema = z.object({
  items: z.array(z.object({ a: text, b: text, c: text, d: text, e: text })),
});

/** What every contestant starts with. */
export type Values = z.input<typeof schema>;

/** What a new row holds. */
export const blankRow = { a: "", b: "", c: "", d: "", e: "" };

/** What the benchmark calls in the page. Rows count from 1, as their buttons do. */
export interface ListPage {
  mount: (count: number) => Promise<Timing>;
  add: () => Promise<Timing>;
  remove: (row: number) => Promise<Timing>;
  moveDown: (row: number) => Promise<Timing>;
  typeInto: typeof typeInto;
}

/** Enters a contestant. After each change, the page is checked against a plain array. */
export function enter(Contestant: ComponentType<{ values: Values }>): void {
  let model: string[] = [];
  function check(): void {
    const inputs = [...document.querySelectorAll<HTMLInputElement>("[name$='.a']")];
    verify(
      inputs.map(({ name, value }) => name + value).join(),
      model.map((value, index) => `items.${index}.a${value}`).join(),
    );
  }
  function press(button: HTMLElement): Promise<Timing> {
    button.focus();
    return time(() => button.click(), check);
  }
  const named = (name: string): HTMLElement => document.querySelector(`[aria-label="${name}"]`)!;

  const page: ListPage = {
    typeInto,
    mount(length) {
      model = Array.from({ length }, (_, index) => `row ${index}`);
      const items = model.map((a) => ({ a, b: a, c: a, d: a, e: a }));
      const root = createRoot(document.querySelector("main")!);
      return time(() => root.render(<Contestant values={{ items }} />), check);
    },
    add() {
      model.push("");
      return press(document.querySelector("[data-slot=field-array] > button")!);
    },
    remove(row) {
      model.splice(row - 1, 1);
      return press(named(`Remove item ${row}`));
    },
    moveDown(row) {
      model.splice(row, 0, ...model.splice(row - 1, 1));
      return press(named(`Move item ${row} down`));
    },
  };
  Object.assign(window, { page });
}
