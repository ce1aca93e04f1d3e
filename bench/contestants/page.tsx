import { time, type Timing } from "@/bench/clock";

import type { ComponentType } from "react";
import { createRoot, type Root } from "react-dom/client";
import * as z from "zod";

import { TOO_SHORT, typeInto, verify } from "@/bench/typing";

/** What every contestant is given. */
export interface Setup {
  names: string[];
  schema: z.ZodObject<Record<string, z.ZodString>>;
  values: Record<string, string>;
  /** Only the contestants on react-hook-form show one. */
  hasSaveButton?: boolean;
}

/** What the benchmark calls in the page. */
export interface FieldsPage {
  /** Mounts a form with a new schema, in place of any that is there. */
  mount: (count: number, value: string, hasSaveButton?: boolean) => Promise<Timing>;
  submit: () => Promise<Timing>;
  typeInto: typeof typeInto;
}

/** Enters a contestant. */
export function enter(Contestant: ComponentType<Setup>): void {
  const count = (selector: string): number => document.querySelectorAll(selector).length;
  let lastRoot: Root | undefined;
  const page: FieldsPage = {
    typeInto,
    mount(length, value, hasSaveButton) {
      const names = Array.from({ length }, (_, index) => `field${index}`);
      const schema = z.object(
        Object.fromEntries(names.map((name) => [name, z.string().min(3, TOO_SHORT)])),
      );
      const values = Object.fromEntries(names.map((name) => [name, value]));
      lastRoot?.unmount();
      const root = (lastRoot = createRoot(document.querySelector("main")!));
      return time(
        () => root.render(<Contestant {...{ names, schema, values, hasSaveButton }} />),
        () => verify(count("input"), length),
      );
    },
    submit: () =>
      time(
        () => document.forms[0].requestSubmit(),
        () => verify(count("[aria-invalid]"), count("input")),
      ),
  };
  Object.assign(window, { page });
}
