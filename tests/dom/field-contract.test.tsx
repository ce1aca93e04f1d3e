import { act, fireEvent, screen, waitFor } from "@testing-library/react";
import { createRef } from "react";
import { useForm } from "react-hook-form";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";

import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useUndoRedo } from "@/registry/formwork/hooks/use-undo-redo";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { parseFormData } from "@/registry/formwork/lib/form/form-action";

import { readRegistry } from "../../scripts/registry";
import * as fields from "../support/all-fields";
import { CaseField } from "../support/case-field";
import { cases, isKey, leadingControls, postedBy, shownIn } from "../support/field-cases";
import { renderForm } from "../support/render-form";

const root = () => screen.getByTestId("field");
const controls = () => [
  ...root().querySelectorAll(
    ":is(input, textarea, select, button):not([type=hidden], [aria-hidden]:not([data-slot=input]))",
  ),
];
const errors = () => [...root().querySelectorAll("[data-slot=field-error]")];
const expectShown = (shows) => waitFor(() => expect(shownIn(root())).toEqual(shows));
const posted = () => postedBy(document.forms[0], "group.answer");
const around = (answer) => ({ group: { answer } });

/** The focused control, and the groups that a screen reader names on the way into it. */
function announced() {
  const path = [];
  for (let at = document.activeElement; at !== root(); at = at.parentElement)
    if (at === document.activeElement || at.matches("fieldset, [role=group]")) path.push(at);
  return path;
}
const linked = (attribute) =>
  announced()
    .flatMap((element) => element.getAttribute(attribute)?.split(" ") ?? [])
    .map((id) => document.getElementById(id)?.textContent)
    .join(" ");

test("every field has a row in the table, and is in the `fields` item", () => {
  const { items } = readRegistry();
  const names = items.map(({ name }) => name).filter((name) => name.endsWith("-field"));
  const toExport = (name) => name.replace(/(?:^|-)(\w)/g, (_, first) => first.toUpperCase());
  expect(new Set(Object.values(cases).map(({ field }) => field))).toEqual(
    new Set(names.map(toExport)),
  );
  expect(items.find(({ name }) => name === "fields").registryDependencies).toEqual(names.sort());
});

describe.each(Object.entries(cases).filter(([, row]) => !row.derived))("%s", (_, row) => {
  const { typed, loaded, optional = row.schema.optional() } = row;

  function setUp({ schema = row.schema, props, formProps, ...options } = {}) {
    const view = renderForm(
      { schema: z.object({ group: z.object({ answer: schema }) }), ...options },
      (form) => (
        <div data-testid="field">
          <CaseField
            row={row}
            form={form}
            name="group.answer"
            label="Question"
            description="A hint."
            {...props}
          />
        </div>
      ),
      formProps,
    );
    async function enter() {
      if (!root().contains(document.activeElement)) await view.user.tab();
      if (document.activeElement.matches(leadingControls)) await view.user.tab();
      if (row.change) {
        for (const [index, value] of row.change.entries())
          fireEvent.change(controls()[index], { target: { value } });
      } else if (typed.keys[0] instanceof File) {
        await view.user.upload(controls()[0], typed.keys[0]);
      } else {
        for (const key of typed.keys) await view.user.keyboard(isKey(key) ? `[${key}]` : key);
      }
    }
    async function submit() {
      // An open list hides the rest of the page.
      await view.user.click(document.body);
      return view.submit();
    }
    return { ...view, enter, submit };
  }

  test("submits and posts what was entered, and tells the caller's handlers and ref", async () => {
    const props = { onChange: vi.fn(), onBlur: vi.fn(), ref: createRef(), className: "mine" };
    const { form, enter, submit } = setUp({ props });
    expect(root().firstChild).toHaveClass("mine");
    expect(controls()).toContain(props.ref.current);
    await enter();
    expect(props.onChange).toHaveBeenCalled();

    expect(await submit()).toEqual(around(typed.value));
    expect(props.onBlur).toHaveBeenCalled();
    expect(form.getFieldState("group.answer")).toMatchObject({ isTouched: true, isDirty: true });
    await expectShown(typed.shows);
    // jsdom cannot put a file into a native submit. The browser's half of this suite checks that.
    if (typed.value instanceof File) return;
    expect(posted()).toEqual(typed.posts);
    const schema = z.object({ group: z.object({ answer: row.schema }) });
    const { data } = await parseFormData(schema, new FormData(document.forms[0]));
    expect(data).toEqual(around(typed.value));
  });

  test("left blank and optional, gives no value and is not dirty", async () => {
    const { form, submit } = setUp({ schema: optional });
    expect(root().querySelector("[aria-required]")).toBeNull();
    expect(posted()).toEqual([]);
    expect(await submit()).toEqual(around(row.blank));
    expect(form.getFieldState("group.answer").isDirty).toBe(false);
  });

  test("left blank and required, takes focus with its label, hint and error linked", async () => {
    const { submit, enter } = setUp();
    expect(await submit()).toBeUndefined();
    await waitFor(() => expect(controls()).toContain(document.activeElement));
    expect(announced().at(-1)).toHaveAccessibleName(/^Question/);
    expect(linked("aria-describedby")).toContain("A hint.");
    expect(linked("aria-describedby")).toContain(errors()[0].textContent);
    expect(document.activeElement).toHaveAttribute("aria-invalid", "true");
    expect(announced().some((element) => element.matches("[aria-required=true]"))).toBe(
      row.marked ?? true,
    );

    await enter();
    await waitFor(() => expect(errors()).toEqual([]));
    expect(root().querySelector("[aria-invalid=true]")).toBeNull();
  });

  test("follows setValue and reset, without telling the caller's onChange", async () => {
    const onChange = vi.fn();
    const { form, submit, enter } = setUp({ schema: optional, props: { onChange } });
    await enter();
    await submit();
    onChange.mockClear();
    act(() => form.reset());
    await expectShown([]);
    act(() => form.setValue("group.answer", loaded.value));
    await expectShown(loaded.shows);
    act(() => form.reset(around(typed.value)));
    await expectShown(typed.shows);
    act(() => form.setValue("group", { answer: loaded.value }));
    await expectShown(loaded.shows);
    expect(await submit()).toEqual(around(loaded.value));
    act(() => form.setValue("group.answer", null));
    await expectShown([]);
    expect(await submit()).toEqual(around(row.blank));
    expect(onChange).not.toHaveBeenCalled();
  });

  test("shows data that comes late", async () => {
    const { setOptions, submit } = setUp({ defaultValues: async () => around(typed.value) });
    await expectShown(typed.shows);
    setOptions({ values: around(loaded.value) });
    await expectShown(loaded.shows);
    expect(await submit()).toEqual(around(loaded.value));
  });

  test.each([
    ["its own prop", { props: { disabled: true } }],
    ["the form", { disabled: true }],
  ])("disabled by %s, cannot be edited and keeps its value", async (_, options) => {
    const { submit, setOptions } = setUp({ defaultValues: around(loaded.value), ...options });
    await expectShown(loaded.shows);
    expect(controls()).not.toEqual([]);
    for (const control of controls()) expect(control).toBeDisabled();
    setOptions({ disabled: false });
    expect(await submit()).toEqual(around(loaded.value));
  });

  test("says so in the table if it opens anything", () => {
    setUp();
    expect(!!root().querySelector("[aria-expanded]")).toBe(!!row.popup);
  });

  test("takes the layout props, and gives none of them to an element", async () => {
    const props = {
      controlClassName: "mine",
      descriptionPosition: "above",
      labelAction: <a href="/help">Help</a>,
      hideLabel: true,
      orientation: "horizontal",
    };
    const { submit } = setUp({ props });
    expect(root().firstChild).not.toHaveClass("mine");
    expect(controls().some((control) => control.closest(".mine"))).toBe(true);
    expect(screen.getByRole("link", { name: "Help" }).closest("label")).toBeNull();
    expect(root().querySelector("[orientation]")).toBeNull();

    await submit();
    await waitFor(() => expect(controls()).toContain(document.activeElement));
    expect(announced().at(-1)).toHaveAccessibleName(/^Question( minimum)?$/);
    expect(linked("aria-describedby")).toContain("A hint.");
    expect(linked("aria-describedby")).toContain(errors()[0].textContent);
  });

  test.runIf(row.addons ?? true)(
    "has its add-ons inside one border, and reads a unit out",
    async () => {
      const props = { startAddon: "about", endAddon: <button type="button">Copy</button> };
      const { user, enter, submit } = setUp({ props });
      const group = root().querySelector("[data-slot=input-group]");
      expect(group).toContainElement(screen.getByRole("button", { name: "Copy" }));
      await user.click(screen.getByText("about"));
      expect(group).toContainElement(document.activeElement);
      expect(document.activeElement).toHaveAccessibleDescription("about A hint.");
      await enter();
      expect(await submit()).toEqual(around(typed.value));
    },
  );

  test("passed `required`, refuses the blank that its schema would take", async () => {
    const { enter, submit } = setUp({ schema: optional, props: { required: true } });
    expect(await submit()).toBeUndefined();
    expect(errors()[0]).toHaveTextContent("This field is required");
    await waitFor(() => expect(controls()).toContain(document.activeElement));
    await enter();
    expect(await submit()).toEqual(around(typed.value));
  });

  test("has its edit undone and made again", async () => {
    let history;
    const useForm = (options) => {
      const form = useZodForm(options);
      history = useUndoRedo(form);
      return form;
    };
    const { enter, submit } = setUp({ schema: optional, formProps: { useForm } });
    await enter();
    expect(await submit()).toEqual(around(typed.value));
    for (let steps = 0; history.canUndo && steps < 5; steps++) act(() => history.undo());
    await expectShown([]);
    for (let steps = 0; history.canRedo && steps < 5; steps++) act(() => history.redo());
    await expectShown(typed.shows);
    expect(await submit()).toEqual(around(typed.value));
  });

  test("comes back from a draft, unless it is a secret or a file", async () => {
    const useForm = (options) => {
      const form = useZodForm(options);
      useFormDraft(form, { key: "contract" });
      return form;
    };
    onTestFinished(() => localStorage.clear());
    const first = setUp({ formProps: { useForm } });
    await first.enter();
    await first.user.click(document.body);
    first.unmount();

    const { submit } = setUp({ formProps: { useForm } });
    const isKept = !["PasswordField", "OtpField", "FileField"].includes(row.field);
    await expectShown(isKept ? typed.shows : []);
    expect(await submit()).toEqual(isKept ? around(typed.value) : undefined);
  });

  test("works on a plain useForm", async () => {
    const { enter, submit } = setUp({ formProps: { useForm }, ...row.withoutSchema });
    await enter();
    expect(await submit()).toEqual(around(typed.value));
  });
});

test("a computed field keeps the points that do not need editing", async () => {
  const props = { onBlur: vi.fn(), ref: createRef() };
  const schema = z.object({ word: z.string(), loud: z.string().min(1) });
  const { form, submit, setOptions } = renderForm({ schema }, (form) => (
    <div data-testid="field">
      <fields.ComputedField
        form={form}
        name="loud"
        label="Question"
        description="A hint."
        deps={["word"]}
        compute={(get) => get("word").toUpperCase()}
        {...props}
      />
    </div>
  ));
  expect(await submit()).toBeUndefined();
  await waitFor(() => expect(props.ref.current).toHaveFocus());
  expect(props.ref.current).toHaveAccessibleName("Question");
  expect(props.ref.current).toHaveAccessibleDescription("A hint. This field is required");
  expect(props.ref.current).toBeInvalid();

  act(() => form.setValue("word", "hi"));
  await expectShown(["HI"]);
  expect(await submit()).toEqual({ word: "hi", loud: "HI" });
  expect(props.onBlur).toHaveBeenCalled();
  act(() => form.reset());
  await expectShown([]);
  setOptions({ values: { word: "late" }, disabled: true });
  await expectShown(["LATE"]);
  expect(props.ref.current).toBeDisabled();
});
