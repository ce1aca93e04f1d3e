import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";

import { formAction } from "@/registry/formwork/lib/form/form-action";

import {
  ann,
  GENERAL,
  isGuarded,
  openEditor,
  pass,
  slowHandler,
  startAfresh,
  storedDraft,
  withLinks,
} from "../support/editor";

beforeEach(startAfresh);

const links = [
  { id: 1, url: "one.test" },
  { id: 2, url: "two.test" },
];
const props = { ...withLinks, values: { ...ann, links } };

async function submitTo(onSubmit) {
  const page = await openEditor({ ...props, onSubmit });
  await page.type("Name", "My edit");
  await page.press("Save");
  await pass(1);
  return page;
}

test("each of a field's messages shows whole, until it is edited", async () => {
  const page = await submitTo(() => ({ errors: { name: ["Taken", "Rude"] } }));
  expect(page.field("Name")).toHaveAccessibleDescription("Taken Rude");
  expect(page.field("Name")).toHaveFocus();
  await page.type("Name", "Another");
  expect(page.errorAt("Name")).toBe("");
});

test.each([
  [{ errors: [{ message: "Nope" }, { message: "Never" }] }, ["Nope", "Never"]],
  [{ errors: "Nope" }, ["Nope"]],
  [{ errors: { unknown: "Nope" } }, [expect.stringContaining("Nope")]],
  [{ errors: { id: "Nope" } }, [expect.stringContaining("Nope")]],
  [{ errors: { "links.7.url": "Nope" } }, [expect.stringContaining("Nope")]],
  [{ id: 1, errors: { count: 3 } }, []],
])("the form's alert has what no field can show of %j", async (result, alert) => {
  expect((await submitTo(() => result)).alert()).toEqual(alert);
});

describe("a refusal of row 2", () => {
  const refusal = { errors: { "links.1.url": "Dead link" } };

  test("marks that row, though it has moved up meanwhile", async () => {
    const save = slowHandler();
    const page = await submitTo(save);
    await page.press("Move link 2 up");
    await save.calls[0].answer(refusal);
    expect(page.shows("URL 1")).toEqual(["two.test"]);
    expect([page.errorAt("URL 1"), page.errorAt("URL 2")]).toEqual(["Dead link", ""]);
  });

  test("marks that row, though a refetch has put another before it", async () => {
    const save = slowHandler();
    const page = await submitTo(save);
    await page.update({ values: { ...ann, links: [{ id: 3, url: "new.test" }, ...links] } });
    await save.calls[0].answer(refusal);
    expect([page.errorAt("URL 2"), page.errorAt("URL 3")]).toEqual(["", "Dead link"]);
  });

  test("is about the whole form if that row has gone", async () => {
    const save = slowHandler();
    const page = await submitTo(save);
    await page.press("Remove link 2");
    await page.press("Add link");
    await save.calls[0].answer(refusal);
    expect([page.errorAt("URL 2"), page.alert()]).toEqual(["", ["Dead link"]]);
  });
});

describe("a refusal, however odd, shows readable words and keeps every value", () => {
  function cycle(...keys) {
    const value = {};
    for (const key of keys) value[key] = value;
    return value;
  }
  function throwing(key) {
    const get = () => {
      throw new Error("Not now");
    };
    return Object.defineProperty({}, key, { get, enumerable: true });
  }
  function revoked() {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    return proxy;
  }
  const many = (make) => Array.from({ length: 20_000 }, (_, index) => make(index));
  const fieldKeys = "name city links links.0 links.1.url links.9.url links.length name.first id";
  const libraryKeys =
    "message errors error issues path properties items detail type types ref root";
  const unsafeKeys =
    "__proto__ constructor toString valueOf __proto__.polluted links.99999999 a..b";
  const keys = [...`${fieldKeys} ${libraryKeys} ${unsafeKeys}`.split(" "), "", " ", "0", "root.x"];

  const oddities = [
    ["a cycle", () => cycle("errors", "name", "a", "b", "c", "d", "e", "f")],
    ["a list that holds itself", () => ((list) => (list.push(list, list, list, list), list))([])],
    ["a getter that throws", () => throwing("message")],
    ["a field's getter that throws", () => throwing("name")],
    ["a revoked proxy", revoked],
    ["a huge list", () => many((index) => `Problem ${index}`)],
    ["a huge number of names", () => Object.fromEntries(many((index) => [`f${index}`, "No"]))],
    ["a huge text", () => "No ".repeat(100_000)],
    ["__proto__", () => JSON.parse('{ "__proto__": { "polluted": "Yes" }, "name": "No" }')],
    ["no prototype", () => Object.assign(Object.create(null), { name: Object.create(null) })],
    ["a symbol", () => Symbol("No")],
    ["a number", () => 42],
    ["a bigint", () => 42n],
    ["a function", () => () => "No"],
    ["a Map", () => new Map([["name", "No"]])],
    ["a Date", () => new Date(0)],
    ["white space", () => " \n "],
    ["a text made of an object", () => `Error: ${{}}`],
    ["an object as a message", () => [{ message: { en: "No" }, path: [Symbol("name"), {}] }]],
  ];

  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4, depthSize: "small" },
      fc.oneof(
        fc.constantFrom("No", "", true, false, null, undefined, NaN, 0),
        fc.constantFrom(...keys),
        fc
          .constantFrom(...oddities.filter(([name]) => !/huge|revoked/.test(name)))
          .map(([, make]) => make()),
      ),
      fc.array(tie("tree"), { maxLength: 3 }),
      fc
        .array(fc.tuple(fc.constantFrom(...keys), tie("tree")), { maxLength: 3 })
        .map(Object.fromEntries),
    ),
  }));
  const wrappers = [
    (errors) => ({ success: false, errors }),
    (error) => ({ ok: false, error }),
    (validationErrors) => ({ data: { success: false, validationErrors } }),
    (data) => ({ status: 422, data }),
  ];

  async function check(result, route) {
    localStorage.clear();
    const action = formAction(withLinks.schema, () => result, { onError() {} });
    const page = await openEditor({
      ...props,
      ...{
        onSubmit: { onSubmit: () => result },
        mapError: { onSubmit: () => Promise.reject(), config: { mapError: () => result } },
        action: { formProps: { action } },
      }[route],
    });
    try {
      await page.type("Name", "My edit");
      const values = structuredClone(page.form.getValues());
      await page.press("Save");
      await pass(1);

      const shown = page.container.querySelectorAll(
        "[data-slot=field-error], [role=alert] p:not(.sr-only)",
      );
      const words = [...shown].map((element) => element.textContent).join("\n");
      expect(words).toMatch(/[\p{L}\p{N}]/u);
      expect(words.length).toBeLessThan(5000);
      expect(page.container.textContent).not.toMatch(/\[object |undefined|function|Not now/);
      expect(page.form.getValues()).toEqual(values);
      expect([isGuarded(), await storedDraft()]).toEqual([
        true,
        expect.stringContaining("My edit"),
      ]);
      expect([{}.polluted, {}.toString.message]).toEqual([undefined, undefined]);

      await page.update({ onSubmit: () => true, formProps: {} });
      await page.press("Save");
      expect([page.alert(), isGuarded()]).toEqual([[], false]);
    } finally {
      await page.leave();
    }
  }

  test.each(oddities)("with %s", async (_, make) => {
    await check({ errors: make(), success: false }, "onSubmit");
    await check({ error: make() }, "action");
  });

  test("with any other shape", async () => {
    const routes = fc.constantFrom("onSubmit", "mapError", "action");
    await fc.assert(
      fc.asyncProperty(tree, fc.constantFrom(...wrappers), routes, (value, wrap, route) =>
        check(wrap(value), route),
      ),
      { seed: 22, numRuns: Number(process.env.REFUSAL_RUNS ?? 60) },
    );
  }, 600_000);

  test("with a result that cannot be read at all", async () => {
    const page = await submitTo(() => throwing("error"));
    expect([page.alert(), isGuarded()]).toEqual([[GENERAL], true]);
  });
});
