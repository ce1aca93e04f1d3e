import { expect, test } from "vitest";

import { printValue } from "@/app/_lib/print-value";

test.each([
  [{ a: undefined, "b-c": null }, '{\n  a: undefined,\n  "b-c": null\n}'],
  [["1", 1, NaN, 1n], '["1", 1, NaN, 1n]'],
  [new Date(0), "Date(1970-01-01T00:00:00.000Z)"],
  [new Date(NaN), "Date(invalid)"],
  [new File(["abc"], "a.txt"), 'File("a.txt", 3 bytes)'],
  [new Set([1]), "Set([1])"],
  [[{ a: {} }], "[\n  {\n    a: {}\n  }\n]"],
])("a preview shows %o as it is", (value, text) => {
  expect(printValue(value)).toBe(text);
});
