import { act, screen, waitFor, within } from "@testing-library/react";
import { useForm } from "react-hook-form";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";

import * as fields from "../support/all-fields";
import { createGate, renderForm } from "../support/render-form";

const options = [
  { value: "web", label: "Web", group: "Product", description: "The site", icon: <i>icon</i> },
  { value: "help", label: "Support", group: "Customers", keywords: ["tickets"] },
  { value: "app", label: "Mobile", group: "Product" },
];
const render = (Field, schema, props, formOptions) =>
  renderForm({ schema: z.object({ team: schema }), ...formOptions }, (form) => (
    <Field form={form} name="team" label="Team" {...props} />
  ));
const open = async (user) => void (await user.click(screen.getByRole("combobox")));

describe.each([
  ["SelectField", "option", open],
  ["ComboboxField", "option", open],
  ["RadioGroupField", "radio"],
  ["CheckboxGroupField", "checkbox"],
])("%s", (field, role, show) => {
  test("lists options under their groups, named by label and described by description", async () => {
    const isList = role === "checkbox";
    const schema = isList ? z.array(z.string()) : z.string();
    const { user, submit } = render(fields[field], schema, { options });
    await show?.(user);
    const product = within(await screen.findByRole("group", { name: "Product" }));
    expect(product.getAllByRole(role)).toHaveLength(2);
    expect(product.getByRole(role, { name: "Web" })).toHaveAccessibleDescription("The site");
    expect(product.getByText("icon")).toBeVisible();
    await user.click(product.getByRole(role, { name: "Mobile" }));
    expect(await submit()).toEqual({ team: isList ? ["app"] : "app" });
  });
});

test("a native select has an optgroup for each group", () => {
  render(fields.NativeSelectField, z.string(), { options });
  expect(screen.getByRole("group", { name: "Product" })).toHaveTextContent("WebMobile");
});

test("a combobox finds an option by its keywords, and the keys follow the order on show", async () => {
  const { user, submit } = render(fields.ComboboxField, z.string(), { options });
  await user.type(screen.getByRole("combobox"), "tick{Enter}");
  expect(await submit()).toEqual({ team: "help" });
  await user.clear(screen.getByRole("combobox"));
  await user.keyboard("{Escape}{ArrowDown}{ArrowDown}{Enter}");
  expect(await submit()).toEqual({ team: "app" });
});

describe.each([
  [z.string(), "a", ""],
  [z.enum(["", "a"]), "a", ""],
  [z.enum(["a"]).optional(), "a", undefined],
  [z.int().nullable(), 1, null],
])('an option whose value is "" (%#)', (schema, value, blank) => {
  const props = {
    options: [
      { value: "", label: "All teams" },
      { value, label: "One" },
    ],
  };
  const pick = async (user, name) => {
    await open(user);
    expect(screen.queryByRole("option", { name: "None" })).toBeNull();
    await user.click(await screen.findByRole("option", { name }));
  };

  test.each([
    ["SelectField", pick, () => screen.getByRole("combobox").textContent],
    ["ComboboxField", pick, () => screen.getByRole("combobox").value],
    [
      "NativeSelectField",
      (user, name) => user.selectOptions(screen.getByRole("combobox"), name),
      () => screen.getByRole("combobox").selectedOptions[0].text,
    ],
    [
      "RadioGroupField",
      (user, name) => user.click(screen.getByRole("radio", { name })),
      () => screen.getByRole("radio", { checked: true }).labels[0].textContent,
    ],
  ])("stands for the blank in a %s", async (field, choose, read) => {
    const { user, submit, form } = render(fields[field], schema, props);
    expect(read()).toBe("All teams");
    expect(await submit()).toEqual({ team: blank });
    await choose(user, "One");
    expect(await submit()).toEqual({ team: value });
    await choose(user, "All teams");
    expect(read()).toBe("All teams");
    expect(await submit()).toEqual({ team: blank });
    expect(form.getFieldState("team").isDirty).toBe(false);
  });
});

test("a combobox's text can be deleted although an option stands for the blank", async () => {
  const props = { options: [{ value: "", label: "All teams" }, ...options] };
  const { user } = render(fields.ComboboxField, z.string().default("web"), props);
  await user.clear(screen.getByRole("combobox"));
  await user.keyboard("mob");
  expect(screen.getByRole("combobox")).toHaveValue("mob");
});

test("on a plain useForm, the option for the blank gives null beside numbers", async () => {
  const choices = [
    { value: "", label: "All" },
    { value: 1, label: "One" },
  ];
  const { user, submit } = renderForm(
    { defaultValues: { team: 1 } },
    (form) => <fields.RadioGroupField form={form} name="team" options={choices} />,
    { useForm },
  );
  await user.click(screen.getByRole("radio", { name: "All" }));
  expect(await submit()).toEqual({ team: null });
});

describe("loadLabels", () => {
  const people = { 1: "Ann", 2: "Bo", 3: "Cy" };
  const label = (ids) =>
    ids.filter((id) => people[id]).map((id) => ({ value: id, label: people[id] }));
  const chips = () =>
    [...document.querySelectorAll("[data-slot=chip]")].map((chip) => chip.textContent);

  test("is asked once about the stored ids that have no label, which does not edit the form", async () => {
    const loadLabels = vi.fn(async (ids) => label(ids));
    const props = { multiple: true, options: label([1]), loadOptions: async () => [], loadLabels };
    const { form, submit } = render(fields.ComboboxField, z.array(z.int()), props, {
      defaultValues: { team: [1, 2, 9] },
    });
    await waitFor(() => expect(chips()).toEqual(["Ann", "Bo", "9"]));
    expect(form.getFieldState("team").isDirty).toBe(false);
    expect(await submit()).toEqual({ team: [1, 2, 9] });

    act(() => form.setValue("team", [2, 3]));
    await waitFor(() => expect(chips()).toEqual(["Bo", "Cy"]));
    const answered = loadLabels.mock.calls.filter(([, signal], at) => at > 0 || !signal.aborted);
    expect(answered.map(([ids]) => ids)).toEqual([[2, 9], [3]]);
  });

  test("is aborted when the value changes, and its late answer is not shown", async () => {
    const gate = createGate();
    const loadLabels = vi.fn(async (ids) => (ids[0] === 1 && (await gate), label(ids)));
    const { form } = render(fields.ComboboxField, z.int().default(1), { loadLabels });
    expect(screen.getByRole("combobox")).toHaveValue("…");
    const [, signal] = loadLabels.mock.lastCall;
    act(() => form.setValue("team", 2));
    expect(signal.aborted).toBe(true);
    await act(async () => gate.open());
    await waitFor(() => expect(screen.getByRole("combobox")).toHaveValue("Bo"));
  });

  test("that fails leaves the value on show, and in the form", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const loadLabels = () => Promise.reject(new Error("Offline"));
    const { submit } = render(fields.ComboboxField, z.int().default(1), { loadLabels });
    await waitFor(() => expect(screen.getByRole("combobox")).toHaveValue("1"));
    expect(log).toHaveBeenCalledOnce();
    expect(await submit()).toEqual({ team: 1 });
  });
});
