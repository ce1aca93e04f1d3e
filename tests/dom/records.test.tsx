import { act, fireEvent } from "@testing-library/react";
import { beforeEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";

import { ComboboxField } from "@/registry/formwork/components/form/combobox-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { UploadField } from "@/registry/formwork/components/form/upload-field";

import {
  ann,
  bo,
  isGuarded,
  openEditor,
  pass,
  person,
  slowHandler,
  startAfresh,
  storedDraft,
} from "../support/editor";

beforeEach(startAfresh);

describe.each([["id"], ["_id"], ["uuid"], ["slug", "slug"]])(
  "a record known by %s",
  (key, rowKey) => {
    const schema = person.omit({ id: true });
    const record = (id, name, city) => ({ [key]: id, name, city });

    test("keeps its edits when it arrives again", async () => {
      const page = await openEditor({ schema, rowKey, values: record("a", "Ann", "Oslo") });
      await page.type("Name", "Anna");
      await page.update({ values: record("a", "Ann", "Bergen") });
      expect(page.shows("Name", "City")).toEqual(["Anna", "Bergen"]);
    });

    test.each([undefined, true])(
      "gives none to another, with keepDirtyValues: %s",
      async (keeps) => {
        const resetOptions = { keepDirtyValues: keeps };
        const values = record("a", "Ann", "Oslo");
        const page = await openEditor({ schema, rowKey, resetOptions, values });
        await page.type("Name", "Anna");
        await page.update({ values: record("b", "Bo", "Rome") });
        expect([page.shows("Name", "City"), isGuarded()]).toEqual([["Bo", "Rome"], false]);
      },
    );
  },
);

test("keepDirtyValues: false lets the same record replace the edits", async () => {
  const page = await openEditor({ values: ann, resetOptions: { keepDirtyValues: false } });
  await page.type("Name", "Anna");
  await page.update({ values: { ...ann, city: "Bergen" } });
  expect(page.shows("Name", "City")).toEqual(["Ann", "Bergen"]);
});

describe("data with no key", () => {
  const values = { name: "Ann", city: "Oslo" };

  test("replaces the form when it has changed, and only then", async () => {
    const page = await openEditor({ values });
    await page.type("Name", "Anna");
    await page.update({ values: { ...values } });
    expect(page.shows("Name")).toEqual(["Anna"]);
    await page.update({ values: { name: "Bo", city: "Rome" } });
    expect(page.shows("Name", "City")).toEqual(["Bo", "Rome"]);
  });

  test("keeps the edits under keepDirtyValues", async () => {
    const page = await openEditor({ values, resetOptions: { keepDirtyValues: true } });
    await page.type("Name", "Anna");
    await page.update({ values: { ...values, city: "Bergen" } });
    expect(page.shows("Name", "City")).toEqual(["Anna", "Bergen"]);
  });

  test("keeps later typing when it is what was sent", async () => {
    const page = await openEditor({ values });
    await page.type("Name", "Anna");
    await page.press("Save");
    await page.type("City", "Bergen");
    await page.update({ values: { ...values, name: "Anna" } });
    expect(page.shows("Name", "City")).toEqual(["Anna", "Bergen"]);
  });
});

describe("a new record", () => {
  test("is the same one when it gains its key from its own save", async () => {
    const page = await openEditor({ values: undefined });
    await page.type("Name", "Cy");
    await page.press("Save");
    await page.type("City", "Bergen");
    await page.update({ values: { id: 3, name: "Cy" } });
    await page.press("Save");
    expect(page.sent[1]).toEqual({ id: 3, name: "Cy", city: "Bergen" });
  });

  test("gives nothing to another record that arrives after it was sent", async () => {
    const page = await openEditor({ values: undefined });
    await page.type("Name", "Cy");
    await page.press("Save");
    await page.type("City", "Bergen");
    await page.update({ values: bo });
    expect(page.shows("Name", "City")).toEqual(["Bo", "Rome"]);
  });
});

describe("when another record arrives", () => {
  test("the old one's last edit goes to its own draft", async () => {
    const page = await openEditor({ values: ann });
    await page.type("Name", "Anna");
    await page.update({ values: bo });
    expect([page.shows("Name"), page.restored]).toEqual([["Bo"], false]);
    await page.type("City", "Pisa");
    await page.update({ values: ann });
    expect([page.shows("Name", "City"), page.restored]).toEqual([["Anna", "Oslo"], true]);
    expect((await page.reload({ values: bo })).shows("Name", "City")).toEqual(["Bo", "Pisa"]);
  });

  test("no error or undo step is left", async () => {
    const onSubmit = () => ({ errors: { name: "Taken", root: "No" } });
    const page = await openEditor({ values: ann, onSubmit });
    await page.type("Name", "Anna");
    await page.press("Save");
    expect([page.errorAt("Name"), page.history.canUndo]).toEqual(["Taken", true]);
    await page.update({ values: { ...bo, name: "Anna" } });
    expect([page.errorAt("Name"), page.alert(), page.history.canUndo]).toEqual(["", [], false]);
  });

  test("no clash is left", async () => {
    const page = await openEditor({ values: ann });
    await page.type("Name", "Anna");
    await page.update({ values: { ...ann, name: "Annie" } });
    await page.update({ values: bo });
    await page.press("Save");
    expect([page.wordsAt("Name"), page.sent]).toEqual([expect.not.stringMatching("Annie"), [bo]]);
  });

  test("no option's label is left", async () => {
    const page = await openEditor({
      values: { ...ann, city: "" },
      fields: (form) => (
        <ComboboxField
          form={form}
          name="city"
          label="City"
          loadOptions={async () => [{ value: "home", label: "Ann's home" }]}
        />
      ),
    });
    fireEvent.input(page.field("City"), { target: { value: "A" }, inputType: "insertText" });
    await pass(1000);
    fireEvent.click(document.querySelector("[role=option]"));
    await pass(1000);
    expect(page.shows("City")).toEqual(["Ann's home"]);
    await page.update({
      values: { ...bo, city: "home" },
      fields: (form) => (
        <ComboboxField form={form} name="city" label="City" loadOptions={async () => []} />
      ),
    });
    await pass(1000);
    expect(page.shows("City")).toEqual(["home"]);
  });

  test("no upload is left", async () => {
    const upload = slowHandler();
    const page = await openEditor({
      schema: person.extend({ files: z.array(z.string()) }),
      values: { ...ann, files: [] },
      fields: (form) => <UploadField form={form} name="files" label="Files" upload={upload} />,
    });
    fireEvent.change(page.field("Files"), { target: { files: [new File(["a"], "ann.txt")] } });
    await pass();
    await page.update({ values: { ...bo, files: [] } });
    expect(page.container).not.toHaveTextContent("ann.txt");
    await upload.calls[0].answer("ann-file");
    await page.press("Save");
    expect(page.sent).toEqual([{ ...bo, files: [] }]);
  });

  test("no error of the schema is left", async () => {
    const page = await openEditor({ values: ann });
    await page.type("Name", "");
    await page.press("Save");
    await page.update({ values: { id: 2, name: "" } });
    expect([page.errorAt("Name"), page.shows("City")]).toEqual(["", [""]]);
  });

  test.each([
    ["a refusal", { errors: { name: "Taken" } }, "Anna"],
    ["true", true, "Ann"],
  ])("a late answer of %s is about the old one", async (_, result, nameInDraft) => {
    const save = slowHandler();
    const page = await openEditor({ values: ann, onSubmit: save });
    await page.type("Name", "Anna");
    await page.press("Save");
    await page.update({ values: bo });
    await page.type("City", "Pisa");
    await save.calls[0].answer(result);
    expect([page.errorAt("Name"), page.alert(), isGuarded()]).toEqual(["", [], true]);
    expect(page.shows("Name", "City")).toEqual(["Bo", "Pisa"]);
    expect((await page.reload({ values: ann })).shows("Name")).toEqual([nameInDraft]);
  });

  test("a late reset to the old one's data leaves the new one alone", async () => {
    const save = slowHandler();
    const onSubmit = async (data, form) => form.reset(await save(data));
    const page = await openEditor({ values: ann, onSubmit });
    await page.type("Name", "Anna");
    await page.press("Save");
    await page.update({ values: bo });
    await save.calls[0].answer({ ...ann, name: "Anna" });
    expect(page.shows("Name", "City")).toEqual(["Bo", "Rome"]);
  });

  test("it can be submitted while the old one's submit is still on its way", async () => {
    const page = await openEditor({ values: ann, onSubmit: slowHandler() });
    await page.press("Save");
    await page.update({ values: bo });
    await page.press("Save");
    expect(page.sent).toEqual([ann, bo]);
  });

  test("reset(data) loads it as cleanly", async () => {
    const page = await openEditor({ defaultValues: ann });
    await page.type("Name", "Anna");
    act(() => page.form.reset(bo));
    await pass();
    expect([page.shows("Name"), page.history.canUndo]).toEqual([["Bo"], false]);
    expect((await page.reload()).shows("Name")).toEqual(["Anna"]);
  });
});

describe("while values is back at undefined", () => {
  const noDraft = { key: undefined };

  test("the form shows its defaults, and sends nothing of the record", async () => {
    const page = await openEditor({ values: ann, defaultValues: { name: "New" } });
    await page.update({ values: undefined });
    expect(page.shows("Name", "City")).toEqual(["New", ""]);
    await page.type("Name", "Cy");
    await page.press("Save");
    expect(JSON.stringify(page.sent)).toBe('[{"name":"Cy"}]');
  });

  test.each([noDraft, {}])("the edits return if the same record does (%j)", async (draft) => {
    const page = await openEditor({ values: ann, draft });
    await page.type("Name", "Anna");
    await page.update({ values: undefined });
    expect(page.shows("Name")).toEqual([""]);
    await page.update({ values: { ...ann, city: "Bergen" } });
    expect([page.shows("Name", "City"), isGuarded()]).toEqual([["Anna", "Bergen"], true]);
  });

  test("they do not return to another", async () => {
    const page = await openEditor({ values: ann, draft: noDraft });
    await page.type("Name", "Anna");
    await page.update({ values: undefined });
    await page.update({ values: bo });
    expect(page.shows("Name", "City")).toEqual(["Bo", "Rome"]);
  });
});

describe("with autosave", () => {
  function createServer() {
    const saves = [];
    const saveTo = ({ id }) => vi.fn(async ({ name, city }) => void saves.push([id, name, city]));
    return { saves, saveTo };
  }

  test.each(["values", "defaultValues"])(
    "each record of %s goes to its own save",
    async (option) => {
      const { saves, saveTo } = createServer();
      const page = await openEditor({ [option]: ann, save: saveTo(ann) });
      await page.type("Name", "Anna");
      await page.update({ [option]: bo, save: saveTo(bo) });
      expect(page.shows("Name", "City")).toEqual(["Bo", "Rome"]);
      await page.type("City", "Pisa");
      await pass(5000);
      expect(saves).toEqual([
        [1, "Anna", "Oslo"],
        [2, "Bo", "Pisa"],
      ]);
      expect([page.status(), await storedDraft()]).toEqual(["All changes saved", null]);
    },
  );

  test("an edit made during the old record's save goes to that record too", async () => {
    const [first, second] = [slowHandler(), slowHandler()];
    const page = await openEditor({ values: ann, save: first });
    await page.type("Name", "Anna");
    await pass(1000);
    await page.type("City", "Bergen");
    await page.update({ values: bo, save: second });
    await first.calls[0].answer({ data: { ...ann, name: "Anna" } });
    await pass(5000);
    expect(first.calls[1].data).toEqual({ id: 1, name: "Anna", city: "Bergen" });
    await first.calls[1].answer();
    expect([second.calls, page.shows("Name", "City")]).toEqual([[], ["Bo", "Rome"]]);
  });

  test("nothing is saved while values is undefined", async () => {
    const { saves, saveTo } = createServer();
    const page = await openEditor({ values: ann, save: saveTo(ann) });
    await page.update({ values: undefined, save: saveTo(bo) });
    await page.type("Name", "Early");
    await pass(5000);
    expect(saves).toEqual([]);
  });

  test("a new record takes the key that its save answers with", async () => {
    const save = slowHandler();
    const page = await openEditor({ defaultValues: {}, save });
    await page.type("Name", "Cy");
    await pass(1000);
    await page.type("City", "Bergen");
    await save.calls[0].answer({ data: { id: 3, name: "Cy" } });
    await pass(1000);
    expect(save.calls[1].data).toEqual({ id: 3, name: "Cy", city: "Bergen" });
    await save.calls[1].answer();
  });
});

test("a key that the person edits in a field does not make another record", async () => {
  const page = await openEditor({
    schema: person.extend({ id: z.string() }),
    values: { ...ann, id: "ann" },
    fields: (form) => (
      <>
        <TextField form={form} name="id" label="Handle" />
        <TextField form={form} name="city" label="City" />
      </>
    ),
  });
  await page.type("Handle", "anna");
  await page.press("Save");
  await page.type("City", "Bergen");
  await page.update({ values: { ...ann, id: "anna" } });
  expect(page.shows("Handle", "City")).toEqual(["anna", "Bergen"]);
});
