import fc from "fast-check";
import { expect, test } from "vitest";

import { applyMask } from "@/registry/formwork/lib/form/engine/use-field";

const digits = (text) => text.replace(/\D/g, "");
const slug = (text) =>
  text
    .toLowerCase()
    .replace(/\s/g, "-")
    .replace(/[^a-z\d-]/g, "");

// Each mask, with the part of its text that is the user's own.
const masks = {
  "adds dashes": [(text) => digits(text).replace(/(..)(?=.)/g, "$1-"), digits],
  "adds dashes early": [(text) => digits(text).replace(/(..)/g, "$1-"), digits],
  "adds brackets": [
    (text) =>
      digits(text)
        .replace(/^(...)(.{1,3})/, "($1) $2 ")
        .trim(),
    digits,
  ],
  "groups from the end": [(text) => digits(text).replace(/\B(?=(...)+$)/g, ","), digits],
  "adds a prefix": [(text) => digits(text) && `INV-${digits(text)}`, digits],
  "adds a unit": [(text) => digits(text) && `${digits(text)} kg`, digits],
  "drops letters": [digits, digits],
  "replaces spaces": [slug, slug],
  "replaces letters": [(text) => text.toUpperCase(), (text) => text.toUpperCase()],
};

/** Presses a key with the caret at "|", and gives the text with its caret. */
function press(mask, shown, key) {
  const [head, tail] = shown.split("|");
  const [inputType, left, right] = {
    Backspace: ["deleteContentBackward", head.slice(0, -1), tail],
    Delete: ["deleteContentForward", head, tail.slice(1)],
  }[key] ?? ["insertText", head + key, tail];
  const { text, caret } = applyMask(mask, {
    before: head + tail,
    text: left + right,
    caret: left.length,
    inputType,
  });
  return `${text.slice(0, caret)}|${text.slice(caret)}`;
}

test.each([
  ["replaces spaces", "my|-post", [..." first"], "my-first|-post"],
  ["replaces spaces", "my|-post", ["!"], "my|-post"],
  ["adds dashes", "12|-34", ["Delete"], "12|-4"],
  ["adds dashes", "12-|34", ["Backspace"], "12|-34"],
  ["adds dashes", "12-|34", ["x"], "12-|34"],
  ["adds dashes", "11|-11", ["1"], "11-1|1-1"],
  ["adds dashes early", "12-|", ["Backspace"], "1|"],
  ["adds a unit", "12 kg|", ["Backspace"], "1 kg|"],
  ["adds a unit", "12| kg", ["3"], "123| kg"],
  ["replaces letters", "A|B", ["ß"], "ASS|B"],
])("under a mask that %s, %s and %j give %s", (name, start, keys, end) => {
  expect(keys.reduce((shown, key) => press(masks[name][0], shown, key), start)).toBe(end);
});

test.each(Object.entries(masks))(
  "under a mask that %s, keys act where the caret is",
  (_, [mask, own]) => {
    const characters = fc.constantFrom(..."1123ab -ß!");
    const keys = fc.array(fc.oneof(characters, fc.constantFrom("Backspace", "Delete")), {
      maxLength: 6,
    });
    const property = fc.property(
      fc.string({ unit: characters }),
      fc.nat(),
      keys,
      (typed, place, keys) => {
        const start = mask(typed);
        const at = place % (start.length + 1);
        let shown = `${start.slice(0, at)}|${start.slice(at)}`;
        for (const key of keys) {
          const [head, tail] = shown.split("|");
          const [before, after] = [own(head), own(tail)];
          shown = press(mask, shown, key);
          // In the middle, Backspace only steps over what the mask has added.
          const stepsOver = tail && !own(head.slice(-1));
          const expected = {
            Backspace: [stepsOver ? before : before.slice(0, -1), after],
            Delete: [before, after.slice(1)],
          }[key] ?? [before + own(key), after];
          expect(shown.split("|").map(own), `${head}|${tail} and ${key}`).toEqual(expected);
          expect(mask(shown.replace("|", ""))).toBe(shown.replace("|", ""));
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  },
);
