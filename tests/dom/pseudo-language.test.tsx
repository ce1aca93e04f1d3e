import { act, fireEvent, render, screen } from "@testing-library/react";
import { expect, test } from "vitest";
import * as z from "zod";

import { AutoFields } from "@/registry/formwork/components/form/auto-form";
import { ErrorSummary } from "@/registry/formwork/components/form/error-summary";
import { FormConfigProvider } from "@/registry/formwork/components/form/form-config";
import { MultiStepForm, Step } from "@/registry/formwork/components/form/multi-step-form";
import { SortableFieldArray } from "@/registry/formwork/components/form/sortable-field-array";
import { TextField } from "@/registry/formwork/components/form/text-field";
import FieldsDemo from "@/registry/formwork/examples/fields-demo";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { formAction, parseRequest } from "@/registry/formwork/lib/form/form-action";
import { read } from "@/scripts/registry";

import { listEnglishMessages } from "../support/english";
import { cases } from "../support/field-cases";
import { wait } from "../support/render-form";

// The pseudo-language has no Latin letters, and nor has what Intl writes in Russian. So any that
// are left, and are not the app's own text, are English that a pack cannot replace.

const messages = Object.fromEntries(
  listEnglishMessages().map(({ key, parameters }) => [
    key,
    parameters ? (...given) => `ж ${given.join(" ")}` : "ж",
  ]),
);
const inPseudo = (children) =>
  render(
    <FormConfigProvider locale="ru" messages={messages}>
      {children}
    </FormConfigProvider>,
  );

const SAID = [
  "aria-label",
  "aria-valuetext",
  "aria-description",
  "aria-roledescription",
  "placeholder",
  "title",
  "alt",
];

/** What is on show or in an accessible name, and has Latin letters that are none of `own`. */
function findEnglish(own) {
  const texts = [...document.body.querySelectorAll("*:not(style, noscript)")].flatMap((element) => [
    ...SAID.map((name) => element.getAttribute(name) ?? ""),
    ...[...element.childNodes].flatMap((node) =>
      node.nodeType === Node.TEXT_NODE ? node.data : [],
    ),
  ]);
  const longestFirst = own
    .filter((text) => /[a-z]/i.test(text))
    .sort((a, b) => b.length - a.length);
  const withoutOwn = (text) => longestFirst.reduce((rest, one) => rest.replaceAll(one, ""), text);
  return [...new Set(texts)].filter(
    (text) => /[a-z]{2}/.test(text) && /[a-z]{2}/.test(withoutOwn(text)),
  );
}

async function press(element) {
  fireEvent.click(element);
  await wait(5);
}

test("no English is left in the gallery: at rest, open, or with errors", async () => {
  const source = read("registry/formwork/examples/fields-demo.tsx");
  const own = [...source.matchAll(/"([A-Z][^"]*)"|>(\w+)</g)].map((match) => match[1] ?? match[2]);
  inPseudo(<FieldsDemo onSubmit={() => {}} />);
  expect(findEnglish([])).toContain("Password");
  expect(findEnglish(own)).toEqual([]);

  for (const opener of document.querySelectorAll(
    "[aria-haspopup=dialog], [data-slot=combobox-trigger]",
  )) {
    await press(opener);
    expect(findEnglish(own)).toEqual([]);
    fireEvent.keyDown(document.activeElement, { key: "Escape" });
  }
  await press(document.querySelector("[type=submit]"));
  expect(document.querySelectorAll("[data-slot=field-error]").length).toBeGreaterThan(25);
  expect(findEnglish(own)).toEqual([]);

  for (const input of document.querySelectorAll(
    "[data-slot=input]:not([readonly], [type=date], [type=time], [type=month], [type=datetime-local])",
  ))
    fireEvent.change(input, { target: { value: "1?" } });
  for (const input of document.querySelectorAll("[type=file]"))
    fireEvent.change(input, {
      target: { files: [new File(["1"], "1.1", { type: "text/plain" })] },
    });
  act(() => document.querySelector("td input").focus());
  fireEvent.paste(document.activeElement, { clipboardData: { getData: () => "1\t?\t3\n4\t5" } });
  await press(document.querySelector("[type=submit]"));
  // A file type is named as its standard names it.
  expect(findEnglish([...own, "image"])).toEqual([]);
});

test("no English is left in steps, lists, AutoForm or the error summary", async () => {
  const row = z.object({ 1: z.string().min(2) });
  const schema = z.object({
    2: z.array(row).max(9),
    3: z
      .lazy(() => row)
      .optional()
      .meta({ title: "3" }),
    4: z.boolean(),
  });
  function Steps() {
    const form = useZodForm({ schema, defaultValues: { 2: [{}, {}] } });
    return (
      <MultiStepForm form={form}>
        <ErrorSummary />
        <Step title="1">
          <SortableFieldArray form={form} name="2" label="2" duplicable>
            {({ name }) => <TextField form={form} name={`${name}.1`} label="1" />}
          </SortableFieldArray>
        </Step>
        <Step title="2">
          <AutoFields form={form} name="3" />
        </Step>
      </MultiStepForm>
    );
  }
  inPseudo(<Steps />);
  const next = () => press(document.querySelector("[type=submit]"));
  for (const selector of [
    "[data-slot=field-array] > button",
    "[data-action=moveRowDown]",
    "[data-action=duplicateRow]",
    "[data-action=removeRow]",
  ]) {
    await press(document.querySelector(selector));
    expect(findEnglish([])).toEqual([]);
  }
  await next();
  expect(document.querySelector("[data-slot=field-error]")).not.toBeNull();
  expect(findEnglish([])).toEqual([]);
  for (const input of screen.getAllByRole("textbox"))
    fireEvent.change(input, { target: { value: "12" } });
  await next();
  expect(screen.queryByRole("textbox")).toBeNull();
  expect(findEnglish([])).toEqual([]);
});

test("no English is left in the answer to a post without JavaScript", async () => {
  const schema = z.strictObject(
    Object.fromEntries(Object.entries(cases).map(([key, row]) => [key, row.schema])),
  );
  const options = { messages, locale: "ru", limits: { errors: 999 } };
  const markers = {
    calendar: ["date", { locale: "ru" }],
    money: ["money", { locale: "ru", currency: "RUB", decimals: 2 }],
    phone: ["phone"],
    color: ["color"],
  };
  const found = [];
  for (const text of ["", "?", "1.2.3"]) {
    const post = new FormData();
    for (const key of [...Object.keys(cases), "7"]) post.set(key, text);
    for (const [key, marker] of Object.entries(markers))
      post.set(`$typed:${key}`, JSON.stringify(marker));
    found.push(
      ...Object.values((await formAction(schema, () => {}, options)(undefined, post)).errors),
    );
  }
  const request = new Request("http://localhost", {
    method: "POST",
    body: "{",
    headers: { "content-type": "application/json" },
  });
  found.push((await parseRequest(schema, request, options)).errors.root);
  expect(found.length).toBeGreaterThan(60);
  expect(found.filter((message) => /[a-z]{2}/.test(message))).toEqual([]);
});
