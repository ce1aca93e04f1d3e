import fc from "fast-check";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { parseValues } from "@/registry/formwork/lib/form/engine/blanks";
import { awaitAsyncChecks, createValidator } from "@/registry/formwork/lib/form/engine/validator";
import { editedForms } from "@/tests/support/schemas";

const context = () => ({ getWording: () => ({}), onAnswer() {}, asyncChecks: new Map() });

test("agrees with a fresh zod parse after every edit, and adds only rules that fired early", async () => {
  const seen = { valid: 0, invalid: 0, early: 0 };
  const property = fc.asyncProperty(editedForms, async ({ schema, states }) => {
    const validate = createValidator(schema, context());
    for (const values of states) {
      const live = await awaitAsyncChecks(() => validate(values));
      const fresh = await parseValues(schema, values);
      expect(live.issues.length === 0).toBe(fresh.success);

      const extras = live.issues.map((issue) => `${issue.name}: ${issue.message}`);
      for (const issue of fresh.error?.issues ?? []) {
        const text = `${issue.path.join(".")}: ${issue.message}`;
        expect(extras).toContain(text);
        extras.splice(extras.indexOf(text), 1);
      }
      expect(extras.filter((text) => !text.endsWith(": rule"))).toEqual([]);
      seen[fresh.success ? "valid" : "invalid"]++;
      seen.early += extras.length;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 400) });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
}, 300_000);

test("runs only the checks of the field that changed", () => {
  const check = vi.fn(() => true);
  const row = z.object({ a: z.string().refine(check), b: z.string().refine(check) });
  const validate = createValidator(z.object({ rows: z.array(row) }), context());
  validate({
    rows: [
      { a: "1", b: "2" },
      { a: "3", b: "4" },
    ],
  });
  check.mockClear();
  validate({
    rows: [
      { a: "1", b: "2" },
      { a: "3", b: "5" },
    ],
  });
  expect(check.mock.calls).toEqual([["5"]]);
});

test("gives a rule a list that it can sort, search and compare", () => {
  const rule = (rows) => rows.sort((a, b) => a.n - b.n)[0].n === 1 && rows.indexOf(rows[1]) === 1;
  const validate = createValidator(z.array(z.object({ n: z.number() })).refine(rule), context());
  expect(validate([{ n: 2 }, { n: 1 }]).issues).toEqual([]);
});

test("honours a rule's own `when`", () => {
  const when = (payload) => payload.issues.every((issue) => issue.path[0] !== "b");
  const schema = z
    .object({ a: z.number(), b: z.number() })
    .refine(() => false, { when, message: "rule" });
  const messages = (values) =>
    createValidator(schema, context())(values).issues.map((issue) => issue.message);
  expect(messages({ a: null, b: 1 })).toContain("rule");
  expect(messages({ a: 1, b: null })).not.toContain("rule");
});
