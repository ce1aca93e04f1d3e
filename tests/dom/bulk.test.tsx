import { act, fireEvent, screen } from "@testing-library/react";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";

import { ComboboxField } from "@/registry/formwork/components/form/combobox-field";
import { FileField } from "@/registry/formwork/components/form/file-field";
import { PhoneField } from "@/registry/formwork/components/form/phone-field";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { TagsField } from "@/registry/formwork/components/form/tags-field";
import { UploadField } from "@/registry/formwork/components/form/upload-field";
import { takeWhatFits } from "@/registry/formwork/lib/form/fields/refusals";
import { de } from "@/registry/formwork/lib/form/locales/de";

import { control, errorOf, renderForm, wait } from "../support/render-form";

const texts = (count) => Array.from({ length: count }, (_, index) => `n${index}`);
const files = (count, type = "text/plain") =>
  texts(count).map((name) => new File(["a"], name, { type, lastModified: 1 }));
const pick = (files) =>
  fireEvent.change(document.querySelector("[type=file]"), { target: { files } });
const refusals = () =>
  [...document.querySelectorAll("[data-slot=refusals][role=alert] p")].map(
    (line) => line.textContent,
  );

function renderList(Field, list, held, props = {}, options = {}) {
  return renderForm(
    { schema: z.object({ list }), defaultValues: { list: held }, ...options },
    (form) => <Field form={form} name="list" label="List" {...props} />,
  );
}

describe("many files", () => {
  const old = new File(["a"], "old");

  test("fill the room that is left, and the rest are five refusals and a count", async () => {
    const { submit } = renderList(FileField, z.array(z.file()).max(3), [old]);
    pick(files(1000));
    expect(refusals()).toEqual([
      ...[2, 3, 4, 5, 6].map((n) => `n${n} was not added. Choose at most 3 files`),
      "And 993 more problems",
    ]);
    expect((await submit()).list.map(({ name }) => name)).toEqual(["old", "n0", "n1"]);
    expect(refusals()).toEqual([]);
  });

  test("of the wrong type are counted too, and do not keep a good one out", () => {
    const { form } = renderList(FileField, z.array(z.file().mime("image/png")), []);
    const good = new File(["a"], "good.png", { type: "image/png" });
    pick([...files(1000), good, good]);
    expect(refusals()).toHaveLength(6);
    expect(refusals()[0]).toBe("n0 was not added. Its type must be PNG");
    expect(refusals()[5]).toBe("And 995 more problems");
    expect(form.getValues("list").map(({ name }) => name)).toEqual(["good.png"]);
  });

  test("are uploaded only as far as they fit, and a reset cancels them all", async () => {
    const upload = vi.fn(() => new Promise(() => {}));
    const { form } = renderList(UploadField, z.array(z.string()).max(4), ["old"], { upload });
    pick(files(1000));
    expect(upload.mock.calls.map(([{ name }]) => name)).toEqual(["n0", "n1", "n2"]);
    expect(refusals().slice(4)).toEqual([
      "n7 was not added. Choose at most 4 files",
      "And 992 more problems",
    ]);
    await act(async () => form.reset());
    expect(upload.mock.calls.map(([, { signal }]) => signal.aborted)).toEqual([true, true, true]);
    expect(screen.getAllByRole("listitem")).toHaveLength(1);
  });
});

describe.each([
  ["tags", TagsField, {}],
  ["a combobox of free text", ComboboxField, { multiple: true, freeText: true }],
  ["a combobox of options", ComboboxField, { multiple: true, options: ["old", ...texts(1000)] }],
])("a long list pasted into %s", (_, Field, props) => {
  async function paste(user, lines) {
    await user.click(document.querySelector("[data-slot=chip-input]"));
    await user.paste(lines.join("\n"));
  }

  test("fills the room that is left, and the rest are five refusals and a count", async () => {
    const { user, form } = renderList(Field, z.array(z.string()).max(3), ["old"], props);
    await paste(user, ["old", "n0", ...texts(1000)]);
    expect(form.getValues("list")).toEqual(["old", "n0", "n1"]);
    expect(refusals()).toEqual([
      ...[2, 3, 4, 5, 6].map((n) => `“n${n}” could not be used. Keep to 3 items or fewer`),
      "And 993 more problems",
    ]);
    await user.keyboard("{Escape}");
    await user.click(screen.getByRole("button", { name: "Remove n0" }));
    expect(refusals()).toEqual([]);
  });

  test("takes nothing from a list that is too long already, and says so in its language", async () => {
    const held = ["a", "b", "c"];
    const { user, form } = renderList(Field, z.array(z.string()).max(2), held, props, {
      messages: de,
    });
    await paste(user, texts(2));
    expect(form.getValues("list")).toEqual(held);
    expect(refusals()).toEqual(texts(2).map((text) => de.cellRefused(text, de.maxItems(2))));
  });

  test("is read out as its first ten and a count", async () => {
    const { user } = renderList(Field, z.array(z.string()), [], props);
    await paste(user, texts(25));
    expect(screen.getByText(`Added ${texts(10).join(", ")} (+15)`)).toBeTruthy();
    expect(refusals()).toEqual([]);
  });
});

test("one typed tag too many is kept, with the schema's error", async () => {
  const { user, form, submit } = renderList(TagsField, z.array(z.string()).max(1), ["old"]);
  await user.type(control("List"), "new,");
  await submit();
  expect(form.getValues("list")).toEqual(["old", "new"]);
  expect(errorOf("List")).toBe("Keep to 1 item or fewer");
});

test("a list with no limit of its own is filled to 10,000", () => {
  const { added, refusals } = takeWhatFits({ words: (words) => words }, 1, texts(100_000), String);
  expect(added).toEqual(texts(9999));
  expect(refusals.slice(4)).toEqual([
    "“n10003” could not be used. Keep to 10000 items or fewer",
    "And 89996 more problems",
  ]);
});

describe("a closed list", () => {
  /** Renders a field in a browser that is busy until `idle` is called. */
  function renderBusy(Field, props) {
    const waiting = new Map();
    let lastId = 0;
    vi.stubGlobal("requestIdleCallback", (run) => waiting.set(++lastId, run) && lastId);
    vi.stubGlobal("cancelIdleCallback", (id) => waiting.delete(id));
    const view = renderList(Field, z.string(), "", props);
    onTestFinished(() => {
      view.unmount();
      vi.unstubAllGlobals();
    });
    return { ...view, idle: () => act(() => waiting.forEach((run) => run())) };
  }
  const options = ["Apple", "Pear", "Plum"];

  test("of a select takes typed letters before the browser has been idle", async () => {
    const { user, form } = renderBusy(SelectField, { options });
    expect(document.querySelector("option[value=Plum]")).toBeNull();
    await user.tab();
    await user.keyboard("pl");
    expect(form.getValues("list")).toBe("Plum");
  });

  test("of a select can be autofilled once the browser has been idle", async () => {
    const { form, idle } = renderBusy(SelectField, { options });
    idle();
    fireEvent.change(document.querySelector("select"), { target: { value: "Pear" } });
    await wait();
    expect(form.getValues("list")).toBe("Pear");
  });

  test.each(["focus", "idle"])(
    "of countries names the chosen one, and all on %s",
    async (cause) => {
      const { user, idle } = renderBusy(PhoneField, { defaultCountry: "IE" });
      expect([...control("Country").options].map(({ text }) => text)).toEqual([
        "Ireland \u200e+353",
      ]);
      await (cause === "focus" ? user.tab() : idle());
      expect(control("Country").value).toBe("IE");
      await user.selectOptions(control("Country"), "FR");
      expect(control("Country").value).toBe("FR");
    },
  );
});
