import { act, cleanup, render } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import fc from "fast-check";
import { expect, test } from "vitest";

import { languages } from "@/registry/formwork/examples/languages";

import { Edited } from "../browser/fixtures/edited-text";
import { kinds, locales, look, play, scripts } from "../support/text-edits";

// The scripts for each field in each locale.
const RUNS = Number(process.env.RUNS ?? 3);

test("every language pack is edited in", () => {
  expect(locales).toEqual(expect.arrayContaining(languages.map(({ locale }) => locale)));
});

test.each(kinds)(
  "a %s field that is edited key by key sends what is seen, or says why not",
  async (kind) => {
    let sent = 0;
    for (const [seed, locale] of locales.entries()) {
      const property = fc.asyncProperty(scripts(kind, locale), async (script) => {
        cleanup();
        render(<Edited {...script} />);
        const user = userEvent.setup({ delay: null });
        const input = document.getElementById("answer");
        act(() => input.focus());
        const field = {
          look,
          select: (start, end) => input.setSelectionRange(start, end),
          press: (key) => user.keyboard(key.length > 1 ? `{${key}}` : key),
          send: () => act(() => window.send()),
        };
        sent += await play(script, field, expect);
      });
      await fc.assert(property, { seed, numRuns: RUNS });
    }
    expect(sent).toBeGreaterThan((RUNS * locales.length) / 4);
  },
  RUNS * 20_000,
);
