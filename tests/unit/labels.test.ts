import { expect, test } from "vitest";

import { createValueLabeller, toWords } from "@/registry/formwork/lib/form/fields/auto-fields";

test.each([
  ["url", "URL"],
  ["avatarUrl", "Avatar URL"],
  ["api_key", "API key"],
  ["userId", "User ID"],
  ["idea", "Idea"],
])("the key %s is labelled %s", (key, label) => {
  expect(toWords(key)).toBe(label);
});

test.each([
  [
    ["in_progress", "done", "on-hold", "inReview"],
    ["In progress", "Done", "On hold", "In review"],
  ],
  [
    ["IN_PROGRESS", "DONE"],
    ["In progress", "Done"],
  ],
  [
    ["yes", "no"],
    ["Yes", "No"],
  ],
  [
    ["pdf", "csv"],
    ["PDF", "CSV"],
  ],
  [["kg", "lb"]],
  [["en", "pt-br", "en_US"]],
  [["NASA", "ESA"]],
  [["iPhone", "New York", "gpt-4", "image/png", "2xl"]],
])("the values %j are labelled %j", (values, labels = values) => {
  expect(values.map(createValueLabeller(values))).toEqual(labels);
});
