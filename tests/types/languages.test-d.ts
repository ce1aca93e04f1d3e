import { test } from "vitest";
import * as z from "zod";

import { formAction } from "@/registry/formwork/lib/form/form-action";
import { de } from "@/registry/formwork/lib/form/locales/de";
import type { Language } from "@/registry/formwork/lib/form/locales/language";
import type { Messages } from "@/registry/formwork/lib/form/messages";

test("a pack with a missing, misspelt or mistyped key does not compile", () => {
  const { retryShort, ...rest } = de;
  // @ts-expect-error a key is missing
  void (rest satisfies Language);
  // @ts-expect-error a key is misspelt
  void ({ ...de, requierd: "" } satisfies Language);
  // @ts-expect-error a count is a number
  void ({ ...de, filesChosen: (count: string) => count } satisfies Language);
});

test("a pack is a form's and a server's messages, beside an app's own keys", () => {
  void ({ ...de, ownKey: "Text", ownCount: (n: number) => `${n}` } satisfies Messages);
  void formAction(z.object({}), () => {}, { messages: de, locale: "de" });
});
