import { act, fireEvent, screen, waitFor } from "@testing-library/react";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import { scaleOf } from "@/registry/formwork/lib/form/fields/slider-scale";

import * as fields from "../support/all-fields";
import { shownIn } from "../support/field-cases";
import { renderForm, wait } from "../support/render-form";

function setUp(name, schema, props, options) {
  const Field = fields[name];
  const view = renderForm({ schema: z.object({ it: schema }), ...options }, (form) => (
    <Field form={form} name="it" label="It" {...props} />
  ));
  return { ...view, value: () => view.form.getValues("it") };
}
const shown = () => shownIn(document.body);
const button = (name) => screen.queryByRole("button", { name });
const listed = () => screen.queryAllByRole("option").map((option) => option.textContent);

describe("radios, checkboxes and the native select", () => {
  test("an optional radio group can be cleared, and keeps focus", async () => {
    const { user, submit } = setUp("RadioGroupField", z.boolean().nullable());
    await user.click(screen.getByLabelText("No"));
    expect(await submit()).toEqual({ it: false });
    await user.click(button("Clear"));
    expect(screen.getByLabelText("No")).toHaveFocus();
    expect(await submit()).toEqual({ it: null });
    expect(new FormData(document.forms[0]).getAll("it")).toEqual([""]);
  });

  test("a required Yes or No needs an answer, and cannot be cleared", async () => {
    const { user, submit } = setUp("RadioGroupField", z.boolean());
    expect(await submit()).toBeUndefined();
    await user.click(screen.getByLabelText("No"));
    expect(button("Clear")).toBeNull();
    expect(await submit()).toEqual({ it: false });
  });

  test("only an optional native select offers a blank after a choice", async () => {
    const size = z.enum(["S", "M"]);
    const required = setUp("NativeSelectField", size.default("S"));
    expect(listed()).toEqual(["S", "M"]);
    required.unmount();
    const { user, submit } = setUp("NativeSelectField", size.default("S").optional());
    await user.selectOptions(screen.getByRole("combobox"), "None");
    expect(await submit()).toEqual({});
  });

  test("a checkbox group keeps a disabled tick and a loaded value that is not on offer", async () => {
    const options = [{ value: 1, label: "One", disabled: true }, 2, 3];
    const { user, submit } = setUp("CheckboxGroupField", z.array(z.int()).default([9, 1]), {
      options,
    });
    await user.click(screen.getByLabelText("3"));
    await user.click(screen.getByLabelText("2"));
    expect(await submit()).toEqual({ it: [1, 2, 3, 9] });
    expect(new FormData(document.forms[0]).getAll("it")).toEqual(["1", "2", "3", "9"]);
    await user.click(screen.getByLabelText("9"));
    expect(screen.getByLabelText("9")).toHaveFocus();
    expect(await submit()).toEqual({ it: [1, 2, 3] });
  });

  test("moving within a group is not leaving it", async () => {
    const schema = z.array(z.enum(["a", "b"])).min(1, "Pick one");
    const { user } = setUp("CheckboxGroupField", schema, {}, { mode: "onBlur" });
    await user.keyboard("{Tab}{Tab}");
    await wait(5);
    expect(screen.queryByText("Pick one")).toBeNull();
    await user.tab();
    expect(await screen.findByText("Pick one")).toBeVisible();
  });
});

describe("combobox", () => {
  const places = ["Ivory Côte", "Côte d’Ivoire", "Cote", "Peru"];
  const place = z.enum(places);

  test("ignores case, accents and word order, and puts the closest first", async () => {
    const { user } = setUp("ComboboxField", place);
    await user.keyboard("{Tab}COTE");
    expect(listed()).toEqual(["Cote", "Côte d’Ivoire", "Ivory Côte"]);
    await user.keyboard(" ivory");
    expect(listed()).toEqual(["Ivory Côte"]);
  });

  test("a search with no match submits nothing, and Escape keeps the value", async () => {
    const { user, onSubmit, value } = setUp("ComboboxField", place.default("Peru"));
    await user.keyboard("{Tab}zz{Enter}");
    expect(screen.getByRole("status")).toHaveTextContent("No matches");
    expect(onSubmit).not.toHaveBeenCalled();
    await user.keyboard("{Escape}{Escape}");
    expect([shown(), value()]).toEqual([["Peru"], "Peru"]);
  });

  test("takes a label that is autofilled or typed in full, and is cleared with its text", async () => {
    const { user, submit, value } = setUp("ComboboxField", place.optional());
    fireEvent.change(screen.getByRole("combobox"), { target: { value: "cote" } });
    expect(value()).toBe("Cote");
    await user.keyboard("{Tab}peru{Tab}");
    expect(await submit()).toEqual({ it: "Peru" });
    await user.clear(screen.getByRole("combobox"));
    await user.tab();
    expect(await submit()).toEqual({});
  });

  test("free text takes a suggestion only when asked to", async () => {
    const { user, onSubmit, value } = setUp("ComboboxField", z.string(), {
      options: places,
      freeText: true,
    });
    await user.keyboard("{Tab}Pe{Enter}");
    await waitFor(() => expect(onSubmit.mock.calls[0][0]).toEqual({ it: "Pe" }));
    await user.keyboard("r{ArrowDown}{Enter}");
    expect(value()).toBe("Peru");
  });

  test("a list with free text takes new values, and Backspace removes the last", async () => {
    const props = { options: places, freeText: true, multiple: true };
    const { user, value } = setUp("ComboboxField", z.array(z.string()), props);
    await user.keyboard("{Tab}Pe{Enter}peru{Enter}Chad{Enter}{Backspace}Mali{Tab}");
    expect(value()).toEqual(["Pe", "Peru", "Mali"]);
  });

  test("typing a chosen value again does not take it out", async () => {
    const { user, value } = setUp("ComboboxField", z.array(place).default(["Peru"]), {
      multiple: true,
    });
    await user.type(screen.getByRole("combobox"), "peru{Enter}");
    expect([shown(), value()]).toEqual([["Peru"], ["Peru"]]);
  });

  function setUpLoading(props) {
    const requests = [];
    const loadOptions = (query, signal) =>
      new Promise((resolve, reject) => requests.push({ query, signal, resolve, reject }));
    const view = setUp("ComboboxField", z.int().default(7), { loadOptions, debounce: 0, ...props });
    async function ask(keys, query) {
      const count = requests.length;
      await view.user.keyboard(keys);
      await waitFor(() => expect(requests.slice(count).at(-1)?.query).toBe(query));
      return requests.at(-1);
    }
    return { ...view, requests, ask };
  }

  test("cancels a stale request, ignores its answer, and keeps the chosen label", async () => {
    const { user, ask, requests, submit } = setUpLoading({ options: [{ value: 7, label: "Bo" }] });
    expect([shown(), requests]).toEqual([["Bo"], []]);
    const slow = await ask("{Tab}ann", "ann");
    expect(screen.getByRole("status")).toHaveTextContent("Loading…");
    const quick = await ask("a", "anna");
    expect([slow.signal.aborted, quick.signal.aborted]).toEqual([true, false]);
    await act(async () => quick.resolve([{ value: 2, label: "Hannah" }]));
    await act(async () => slow.resolve([{ value: 1, label: "Ann" }]));
    expect(listed()).toEqual(["Hannah"]);
    await user.keyboard("{Enter}");
    expect(await submit()).toEqual({ it: 2 });
    expect(shown()).toEqual(["Hannah"]);
  });

  test("says when loading fails or finds nothing, tries again, and cancels on unmount", async () => {
    const report = vi.spyOn(console, "error").mockImplementation(() => {});
    const { ask, unmount, onSubmit } = setUpLoading();
    const first = await ask("{Tab}x", "x");
    await act(async () => first.reject(new Error("offline")));
    expect(screen.getByRole("status")).toHaveTextContent("could not be loaded");
    expect(report).toHaveBeenCalledWith(new Error("offline"));
    const second = await ask("{Enter}", "x");
    await act(async () => second.resolve([]));
    expect(screen.getByRole("status")).toHaveTextContent("No matches");
    const third = await ask("y", "xy");
    unmount();
    expect(third.signal.aborted).toBe(true);
    expect(onSubmit).not.toHaveBeenCalled();
  });
});

describe("tags", () => {
  const list = z.array(z.string());

  test("splits what is typed or pasted, without blanks or repeats", async () => {
    const { user, value, onSubmit } = setUp("TagsField", list);
    await user.keyboard("{Tab} a ,b{Enter}c");
    await user.paste("d\r\n<b>e</b>\t, a,f g");
    expect(value()).toEqual(["a", "b", "cd", "<b>e</b>", "f g"]);
    expect(shown()).toEqual(value());
    expect(screen.getByText("Added cd, <b>e</b>, f g")).toBeInTheDocument();
    expect(onSubmit).not.toHaveBeenCalled();
    await user.keyboard("{Enter}");
    await waitFor(() => expect(onSubmit).toHaveBeenCalledOnce());
  });

  test("marks the tag that is wrong, and removes by button or Backspace", async () => {
    const { user, submit } = setUp("TagsField", z.array(z.email()), { separator: /\s/ });
    await user.keyboard("{Tab}a@b.co nope c@d.co");
    expect(await submit()).toBeUndefined();
    expect(button("Remove nope")).toHaveAccessibleDescription(/Enter an email address/);
    expect(button("Remove a@b.co")).not.toHaveAccessibleDescription();
    await user.click(button("Remove nope"));
    expect(screen.getByText("Removed nope")).toBeInTheDocument();
    await user.keyboard("{Backspace}");
    expect(await submit()).toEqual({ it: ["a@b.co"] });
  });

  test("leaves the Enter that ends a composition alone", () => {
    const { value } = setUp("TagsField", list);
    fireEvent.input(screen.getByRole("textbox"), { target: { value: "に、" }, isComposing: true });
    fireEvent.keyDown(screen.getByRole("textbox"), { key: "Enter", isComposing: true });
    expect(value()).toEqual([]);
    fireEvent.compositionEnd(screen.getByRole("textbox"));
    expect(value()).toEqual(["に"]);
  });
});

describe("slider", () => {
  test.each([
    [z.number(), [0, 100, 1]],
    [z.int().positive().lt(6), [1, 5, 1]],
    [z.number().min(0).max(1), [0, 1, 0.01]],
    [z.number().min(0.25).max(2).multipleOf(0.1), [0.3, 2, 0.1]],
    [z.number().min(500), [500, 600, 1]],
    [z.number().max(-5), [-105, -5, 1]],
    [z.array(z.int().min(3).max(8)).length(2), [3, 8, 1]],
  ])("takes its scale from the schema (%#)", (schema, [min, max, step]) => {
    expect(scaleOf(inspect(schema), {})).toEqual({ min, max, step });
  });

  test("a blank one can be set to its lowest value, and an optional one cleared", async () => {
    const { user, submit, form } = setUp("SliderField", z.tuple([z.int(), z.int()]).optional());
    await user.keyboard("{Tab}{ArrowDown}");
    expect(await submit()).toEqual({ it: [0, 100] });
    await user.click(button("Clear"));
    expect(await submit()).toEqual({});
    expect(form.getFieldState("it").isDirty).toBe(false);
  });

  test("announces the number in the form's locale, and tells a server how it posts", () => {
    setUp("SliderField", z.number().default(1.125), { step: 0.125 }, { locale: "de-DE" });
    expect(shown()).toEqual(["1,125"]);
    expect([...new FormData(document.forms[0])]).toEqual([
      ["it", "1.125"],
      ["$number:it", '["en-US"]'],
    ]);
  });
});

test.each(["SelectField", "NativeSelectField", "RadioGroupField", "ComboboxField"])(
  "%s tells a server that its numbers are not in the form's locale",
  (kind) => {
    setUp(kind, z.number().default(1.125), { options: [1.125, 2] }, { locale: "de-DE" });
    const posted = new FormData(document.forms[0]);
    expect([posted.get("it"), posted.get("$number:it")]).toEqual(["1.125", '["en-US"]']);
  },
);
