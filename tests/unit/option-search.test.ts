import { expect, test } from "vitest";

import { namedChoice, searchChoices } from "@/registry/formwork/lib/form/fields/option-search";

const choice = (label, key = label) => ({ value: key, key, label });

test.each([
  ["ığdır", "Iğdır"],
  ["igdir", "Iğdır"],
  ["istanbul", "İstanbul"],
  ["O’B", "O'Brien"],
  ["o'b", "O’Brien"],
  ["lodz", "Łódź"],
  ["tromso", "Tromsø"],
  ["giessen", "Gießen"],
  ["da nang", "Đà Nẵng"],
  ["guinea bissau", "Guinea-Bissau"],
  ["οδος", "ΟΔΌΣ"],
  ["محمد", "مُحَمَّد"],
  ["۱۲", "Room 12"],
])("%s finds %s", (query, label) => {
  expect(searchChoices([choice("Other"), choice(label)], query)).toEqual([choice(label)]);
});

test("a code from autofill names its option, and comes before labels that hold it", () => {
  const choices = [choice("Australia", "AU"), choice("United States", "US")];
  expect(namedChoice(choices, "US")).toBe(choices[1]);
  expect(searchChoices(choices, "US")).toEqual([choices[1], choices[0]]);
  expect(namedChoice([choice("Ann", "5")], "5")).toBeUndefined();
});

test("accents tell words apart where that matters", () => {
  const [table, sell] = [choice("bàn"), choice("bán")];
  expect(namedChoice([table], "bán", true)).toBeUndefined();
  expect(namedChoice([table], "BÀN", true)).toBe(table);
  expect(namedChoice([table, sell], "bán")).toBe(sell);
  expect(namedChoice([table, sell], "ban")).toBeUndefined();
  expect(searchChoices([table, sell], "bán")).toEqual([sell, table]);
});
