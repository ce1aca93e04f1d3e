import { act, fireEvent, screen, waitFor } from "@testing-library/react";
import { useEffect, useState } from "react";
import { describe, expect, test } from "vitest";
import * as z from "zod";

import { useFormMiddleware } from "@/registry/formwork/hooks/use-form-middleware";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";

import { ComboboxField, InlineEditField, TagsField } from "../support/all-fields";
import { createGate, renderForm } from "../support/render-form";

const input = () =>
  document.querySelector("input:not([type=hidden], [aria-hidden=true]:not([data-slot]))");
const chips = () =>
  [...document.querySelectorAll("[data-slot=chip]")].map((chip) => chip.textContent);
const error = () => document.querySelector("[data-slot=field-error]")?.textContent;
const isGuarded = () => !dispatchEvent(new Event("beforeunload", { cancelable: true }));

function render(Field, schema, props, options) {
  function Guarded({ form }) {
    useLeaveGuard(form);
    return <Field form={form} name="it" label="It" {...props} />;
  }
  const view = renderForm({ schema: z.object({ it: schema }), ...options }, (form) => (
    <Guarded form={form} />
  ));
  /** Submits without leaving the input. */
  async function requestSubmit() {
    view.onSubmit.mockClear();
    await act(async () => document.forms[0].requestSubmit());
    await waitFor(() => expect(view.onSubmit.mock.lastCall ?? error()).toBeTruthy());
    return view.onSubmit.mock.lastCall?.[0].it;
  }
  return { ...view, requestSubmit };
}

describe.each([
  ["tags", TagsField, {}],
  ["a combobox of free texts", ComboboxField, { multiple: true, freeText: true }],
])("text that is not yet a chip, in %s,", (_, Field, props) => {
  const setUp = () => render(Field, z.array(z.string()), props);

  test("is in the value, is guarded and is submitted", async () => {
    const { user, form, requestSubmit } = setUp();
    await user.type(input(), "a");
    expect(form.getFieldState("it").isDirty).toBe(true);
    expect(isGuarded()).toBe(true);
    await user.keyboard("{Enter}b");
    expect([chips(), input().value]).toEqual([["a"], "b"]);
    expect(await requestSubmit()).toEqual(["a", "b"]);
  });

  test("leaves the value when it is erased, and is not added twice", async () => {
    const { user, form } = setUp();
    await user.type(input(), "a{Enter}ab{Backspace}");
    expect(form.getValues("it")).toEqual(["a"]);
    await user.keyboard("c");
    await user.click(document.body);
    expect([form.getValues("it"), chips()]).toEqual([
      ["a", "ac"],
      ["a", "ac"],
    ]);
  });

  test("goes with a reset, or when the app sets the value", async () => {
    const { user, form, requestSubmit } = setUp();
    await user.type(input(), "a");
    act(() => form.reset());
    expect([chips(), input().value]).toEqual([[], ""]);
    await user.keyboard("b");
    act(() => form.setValue("it", ["c"]));
    expect([chips(), input().value]).toEqual([["c"], ""]);
    expect(await requestSubmit()).toEqual(["c"]);
  });

  test("stays one text when the value comes back, as from an autosave", async () => {
    const { user, form, requestSubmit } = setUp();
    await user.type(input(), "hel");
    const saved = await requestSubmit();
    act(() => form.reset({ it: saved }));
    await user.keyboard("lo{Enter}");
    expect(await requestSubmit()).toEqual(["hello"]);
  });

  test("does not keep a refetch from the list", async () => {
    const options = { values: { it: ["a"] }, resetOptions: { keepDirtyValues: true } };
    const { user, setOptions, requestSubmit } = render(Field, z.array(z.string()), props, options);
    await user.type(input(), "hel");
    await act(async () => setOptions({ values: { it: ["a", "z"] } }));
    await user.keyboard("lo{Enter}");
    expect(await requestSubmit()).toEqual(["a", "z", "hello"]);
  });

  test("is judged whole by middleware", async () => {
    function Judged(all) {
      useFormMiddleware(
        all.form,
        ({ value }, next) => value.every((tag) => tag.length < 4) && next(),
      );
      return <Field {...all} />;
    }
    const { user, requestSubmit } = render(Judged, z.array(z.string()), props);
    await user.type(input(), "toolong{Enter}ok");
    expect(await requestSubmit()).toEqual(["ok"]);
  });

  test("stays when a chip is removed", async () => {
    const { user, requestSubmit } = setUp();
    await user.type(input(), "a{Enter}new");
    await user.click(screen.getByLabelText("Remove a"));
    expect(input()).toHaveValue("new");
    expect(await requestSubmit()).toEqual(["new"]);
  });

  test("is split where it was pasted with line breaks", async () => {
    const { user, requestSubmit } = setUp();
    await user.click(input());
    await user.paste("one\r\ntwo\n");
    expect(await requestSubmit()).toEqual(["one", "two"]);
  });

  test("is not ended by the Enter that ends a composition in Safari", async () => {
    const { user } = setUp();
    await user.type(input(), "に");
    fireEvent.keyDown(input(), { key: "Enter", keyCode: 229 });
    expect([chips(), input().value]).toEqual([[], "に"]);
  });
});

const people = [
  { value: 1, label: "Ann" },
  { value: 2, label: "Bo" },
];

test("a submit takes a search that names an option, and refuses one that does not", async () => {
  const { user, form, requestSubmit } = render(ComboboxField, z.int().default(1), {
    options: people,
  });
  await user.tripleClick(input());
  await user.keyboard("b");
  expect(await requestSubmit()).toBeUndefined();
  expect(error()).toBe("Choose an option from the list");
  await user.keyboard("o");
  await act(async () => document.forms[0].requestSubmit());
  await waitFor(() => expect(error()).toBeUndefined());
  expect(await requestSubmit()).toBe(2);

  await user.keyboard("x");
  act(() => form.reset());
  expect(input()).toHaveValue("Ann");
  expect(await requestSubmit()).toBe(1);
});

test.each([
  ["Bo", 2],
  ["Nobody", undefined],
])(
  "leaving the search %s before a server answers never sends the old value",
  async (text, value) => {
    const gate = createGate();
    const loadOptions = async (query) => (
      await gate,
      people.filter(({ label }) => label === query)
    );
    const props = { options: [people[0]], loadOptions, debounce: 0 };
    const { user, form, requestSubmit } = render(ComboboxField, z.int().default(1), props);
    await user.tripleClick(input());
    await user.keyboard(`${text}{Tab}`);
    expect(await requestSubmit()).toBeUndefined();
    await act(async () => gate.open());
    await waitFor(() => expect([form.getValues("it"), !error()]).toEqual([value ?? 1, !!value]));
    expect(input()).toHaveValue(text);
    expect(await requestSubmit()).toBe(value);
  },
);

test("a combobox filters while a syllable is being composed", async () => {
  const { user } = render(ComboboxField, z.string(), { options: ["서울", "부산"] });
  await user.click(input());
  fireEvent.compositionStart(input());
  fireEvent.input(input(), {
    target: { value: "부" },
    isComposing: true,
    inputType: "insertCompositionText",
  });
  await waitFor(() =>
    expect(screen.getAllByRole("option").map((one) => one.textContent)).toEqual(["부산"]),
  );
});

test("a loaded option keeps its label when the combobox mounts again", async () => {
  let show;
  function Tab(props) {
    const [key, setKey] = useState(0);
    useEffect(() => void (show = () => setKey(key + 1)));
    return <ComboboxField key={key} {...props} />;
  }
  const { user, form } = render(Tab, z.int(), { loadOptions: async () => people });
  await user.click(input());
  await user.click(await screen.findByRole("option", { name: "Bo" }));
  act(() => form.reset());
  act(() => show());
  act(() => form.setValue("it", 2));
  expect(input()).toHaveValue("Bo");
});

test("Escape in an inline edit goes back to what the form was reset to", async () => {
  const { user, form } = render(InlineEditField, z.string().default("Old"));
  await user.click(screen.getByRole("button", { name: /Edit/ }));
  act(() => form.reset({ it: "New" }));
  await user.keyboard("er");
  fireEvent.keyDown(input(), { key: "Escape", keyCode: 229 });
  expect(form.getValues("it")).toBe("Newer");
  await user.keyboard("{Escape}");
  expect(form.getValues("it")).toBe("New");
});
