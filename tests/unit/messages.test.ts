import { afterEach, expect, test } from "vitest";
import * as z from "zod";

import { createValidator } from "@/registry/formwork/lib/form/engine/validator";

const say = (schema, value, wording = {}) =>
  createValidator(z.object({ it: schema }), {
    asyncChecks: new Map(),
    getWording: () => wording,
    onAnswer() {},
  })({
    it: value,
  }).issues[0].message;

afterEach(() => void z.config({ ...z.locales.en(), customError: undefined }));

test.each([
  [z.string().min(8), "a", "Enter at least 8 characters"],
  [z.string().max(1), "ab", "Enter at most 1 character"],
  [z.string().length(4), "a", "Enter exactly 4 characters"],
  [z.string().regex(/\d/), "a", "Enter a valid value"],
  [z.string().regex(/\d/), "", "This field is required"],
  [z.url(), "a", "Enter a web address, like https://example.com"],
  [z.number().min(1900), 1, "Enter 1900 or more"],
  [z.number().max(50000), 1e6, "Enter 50,000 or less"],
  [z.number().positive(), 0, "Enter more than 0"],
  [z.number().multipleOf(0.5), 0.3, "Enter a multiple of 0.5"],
  [z.int(), 1.5, "Enter a whole number"],
  [z.coerce.number(), "abc", "Enter a number"],
  [z.coerce.date(), "", "This field is required"],
  [z.iso.date(), "2026-02-30", "Enter a valid date"],
  [z.date().min(new Date("2026-03-15")), new Date(0), "Enter March 15, 2026 or later"],
  [z.array(z.string()).min(1), [], "Add at least 1 item"],
  [z.enum(["a"]), "b", "Enter a valid value"],
  [z.file().max(2e6), new File([new Uint8Array(3e6)], "a"), "Choose a file of at most 2 MB"],
  [
    z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("a") }),
      z.object({ kind: z.literal("b") }),
    ]),
    { kind: null },
    "This field is required",
  ],
])("speaks to the person filling in the form (%#)", (schema, value, message) => {
  expect(say(schema, value)).toBe(message);
});

test("prefers the schema's message, then `messages`, then the app's zod settings", () => {
  const messages = { minLength: (min) => `${min} please` };
  z.config(z.locales.de());
  expect(say(z.string().min(3), "a")).toMatch(/^Zu klein/);
  z.config({ customError: () => "App" });
  expect(say(z.string().min(3), "a")).toBe("App");
  expect(say(z.string().min(3), "a", { error: () => "Form" })).toBe("Form");
  expect(say(z.string().min(3), "a", { messages })).toBe("3 please");
  expect(say(z.string("Type").min(3), "a", { messages })).toBe("Type");
  expect(say(z.string().min(3, "Own"), "a", { messages })).toBe("Own");
});
