import { expect, test } from "vitest";

import { languages } from "@/registry/formwork/examples/languages";
import { ar } from "@/registry/formwork/lib/form/locales/ar";
import { pl } from "@/registry/formwork/lib/form/locales/pl";
import { ru } from "@/registry/formwork/lib/form/locales/ru";
import { read, readRegistry, selfContained } from "@/scripts/registry";

import { listEnglishMessages } from "../support/english";

const english = listEnglishMessages();
const { items } = readRegistry();

test("the Language type has each English message, with its parameters, and no other", () => {
  const source = read("registry/formwork/lib/form/locales/language.ts");
  const [, members] = /type Language = \{([^}]*)\}/.exec(source);
  const declared = [...members.matchAll(/^ {2}(\w+: .*);$/gm)].map((match) => match[1]);
  const expected = english.map(({ key, parameters }) =>
    parameters
      ? `${key}: (${parameters.map((one) => one.join(": ")).join(", ")}) => string`
      : `${key}: string`,
  );
  expect(declared.sort()).toEqual([...new Set(expected), "locale: string"].sort());
});

test.each(languages)(
  "the pack for $locale is complete, and leaves no argument out",
  ({ locale, messages }) => {
    expect(items.map(({ name }) => name)).toContain(`locale-${locale}`);
    expect(new Set(Object.keys(messages))).toEqual(
      new Set(["locale", ...english.map(({ key }) => key)]),
    );
    expect(messages.locale).toBe(locale);
    for (const { key, parameters = [] } of english) {
      const given = parameters.map(([, type], index) =>
        type === "number" ? 37 + index : `<${index}>`,
      );
      const text = parameters.length > 0 ? messages[key](...given) : messages[key];
      expect(text, key).toMatch(/^\S(.*\S)?$/);
      for (const argument of given) expect(text, key).toContain(`${argument}`);
    }
  },
);

test("an item brings no pack, and a pack brings nothing but its type", () => {
  for (const item of items) {
    const files = selfContained(item, items).files.map(({ path }) => path);
    const packFiles = files.filter((file) => file.includes("/locales/"));
    const unstamped = files.filter((file) => !file.endsWith("/version.ts"));
    expect(packFiles, item.name).toEqual(item.name.startsWith("locale-") ? unstamped : []);
    expect(packFiles.length).toBeLessThanOrEqual(2);
  }
});

test.each([
  ["Arabic", ar.exactLength, "أدخل _ بالضبط", "0 حرف,حرفًا واحدًا,حرفين,5 أحرف,11 حرفًا,21 حرفًا"],
  ["Arabic", ar.problems, "توجد _", "0 مشكلة,مشكلة واحدة,مشكلتان,5 مشكلات,11 مشكلة,21 مشكلة"],
  [
    "Polish",
    pl.minLength,
    "Wpisz co najmniej _",
    "0 znaków,1 znak,2 znaki,5 znaków,11 znaków,21 znaków",
  ],
  [
    "Polish",
    pl.maxChoices,
    "Wybierz najwyżej _",
    "0 opcji,1 opcję,2 opcje,5 opcji,11 opcji,21 opcji",
  ],
  [
    "Russian",
    ru.tooFewFiles,
    "Выберите минимум _",
    "0 файлов,1 файл,2 файла,5 файлов,11 файлов,21 файл",
  ],
  ["Russian", ru.problems, "В форме _", "0 ошибок,1 ошибка,2 ошибки,5 ошибок,11 ошибок,21 ошибка"],
])("%s plurals are right at 0, 1, 2, 5, 11 and 21 (%#)", (_, message, sentence, forms) => {
  expect([0, 1, 2, 5, 11, 21].map((count) => message(count))).toEqual(
    forms.split(",").map((form) => sentence.replace("_", form)),
  );
});
