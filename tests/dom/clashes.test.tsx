import { act, fireEvent } from "@testing-library/react";
import { beforeEach, describe, expect, test } from "vitest";
import * as z from "zod";

import { CheckboxGroupField } from "@/registry/formwork/components/form/checkbox-group-field";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { PasswordField } from "@/registry/formwork/components/form/password-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { UploadField } from "@/registry/formwork/components/form/upload-field";

import {
  ann,
  isGuarded,
  openEditor,
  pass,
  person,
  slowHandler,
  startAfresh,
  storedDraft,
  withLinks,
} from "../support/editor";

beforeEach(startAfresh);

const noteOf = (value) => `The saved value is now “${value}”.`;
const STOP = "Submit again to replace it with yours.";

async function openClash(props) {
  const page = await openEditor({ values: { ...ann, version: 1 }, ...props });
  await page.type("Name", "Mine");
  await page.update({ values: { ...ann, name: "Theirs", version: 2 } });
  return page;
}

describe("a field that both sides have changed", () => {
  test("holds the person's value, with a note of the other", async () => {
    const page = await openClash();
    expect(page.shows("Name")).toEqual(["Mine"]);
    expect(page.field("Name")).toHaveAccessibleDescription(noteOf("Theirs"));
    expect(page.field("Name")).not.toHaveAttribute("aria-invalid", "true");
  });

  test("stops the next submit once", async () => {
    const page = await openClash({ onSubmit: () => true });
    await page.press("Save");
    expect(page.sent).toEqual([]);
    expect(page.field("Name")).toHaveFocus();
    expect(page.field("Name")).toHaveAccessibleDescription(`${noteOf("Theirs")} ${STOP}`);
    await page.press("Save");
    expect(page.sent).toEqual([{ ...ann, name: "Mine", version: 2 }]);
    expect(page.field("Name")).not.toHaveAccessibleDescription();
  });

  test("is not overwritten by a double click", async () => {
    const page = await openClash();
    const button = page.container.querySelector("[type=submit]");
    for (const detail of [1, 2]) {
      fireEvent.click(button, { detail });
      await pass(100);
    }
    expect(page.sent).toEqual([]);
  });

  test("stops a handleSubmit too", async () => {
    const page = await openClash({
      fields: (form) => (
        <>
          <TextField form={form} name="name" label="Name" />
          <button type="button" onClick={form.handleSubmit((data) => page.sent.push(data))}>
            Send
          </button>
        </>
      ),
    });
    await page.press("Send");
    expect([page.sent, page.errorAt("Name")]).toEqual([[], `${noteOf("Theirs")} ${STOP}`]);
    await page.press("Send");
    expect(page.sent).toHaveLength(1);
  });

  test("stops again only if the stored value has changed again", async () => {
    const page = await openClash();
    await page.press("Save");
    await page.update({ values: { ...ann, name: "Third", version: 3 } });
    await page.press("Save");
    expect([page.sent, page.errorAt("Name")]).toEqual([[], `${noteOf("Third")} ${STOP}`]);
    await page.update({ values: { ...ann, name: "Third", city: "Bergen", version: 4 } });
    await page.press("Save");
    expect(page.sent).toEqual([{ id: 1, name: "Mine", city: "Bergen", version: 4 }]);
  });

  test.each([
    ["the person types the stored value", (page) => page.type("Name", "Theirs")],
    ["the other side agrees", (page) => page.update({ values: { ...ann, name: "Mine" } })],
  ])("is settled when %s", async (_, settle) => {
    const page = await openClash();
    await settle(page);
    expect(page.field("Name")).not.toHaveAccessibleDescription();
    expect(isGuarded()).toBe(false);
    await page.press("Save");
    expect(page.sent).toHaveLength(1);
  });

  test("still clashes after a reload", async () => {
    const page = await (await openClash()).reload();
    await page.press("Save");
    expect([page.sent, page.shows("Name")]).toEqual([[], ["Mine"]]);
    expect(page.errorAt("Name")).toContain("Theirs");
  });

  test("stops a submit though its field is not on the page", async () => {
    const page = await openClash();
    await page.update({ fields: () => null });
    await page.press("Save");
    expect([page.sent, page.alert().join()]).toEqual([[], expect.stringContaining("Theirs")]);
  });

  test("is a conflict under autosave", async () => {
    const save = slowHandler();
    const page = await openClash({ save });
    await pass(5000);
    expect(page.status()).toBe("Someone else has changed this too. Choose what to keep");
    expect(save.calls).toEqual([]);
    await page.press(/^Keep mine/);
    expect(save.calls[0].data).toEqual({ ...ann, name: "Mine", version: 2 });
    await save.calls[0].answer();
  });
});

describe("the note", () => {
  test("says that the other side has cleared the value", async () => {
    const page = await openEditor({ values: ann });
    await page.type("City", "Bergen");
    await page.update({ values: { id: 1, name: "Ann" } });
    expect(page.field("City")).toHaveAccessibleDescription("The saved value is now empty.");
  });

  test("names an option by its label", async () => {
    const options = ["Oslo", "Rome", "Pisa"].map((label, index) => ({ label, value: `c${index}` }));
    const page = await openEditor({
      values: { ...ann, city: "c0" },
      fields: (form) => (
        <NativeSelectField form={form} name="city" label="City" options={options} />
      ),
    });
    fireEvent.change(page.field("City"), { target: { value: "c1" } });
    await page.update({ values: { ...ann, city: "c2" } });
    expect(page.field("City")).toHaveAccessibleDescription(noteOf("Pisa"));
  });

  test("does not give a secret away", async () => {
    const page = await openEditor({
      values: ann,
      fields: (form) => <PasswordField form={form} name="city" label="Key" />,
    });
    await page.type("Key", "mine");
    await page.update({ values: { ...ann, city: "hunter2" } });
    expect(page.field("Key")).toHaveAccessibleDescription(noteOf("••••••"));
  });
});

describe("after a save", () => {
  async function saveName() {
    const page = await openEditor({ values: ann, onSubmit: () => true });
    await page.type("Name", "Saved");
    await page.press("Save");
    await page.update({ values: { ...ann, name: "Saved" } });
    return page;
  }

  test("the field takes a newer value", async () => {
    const page = await saveName();
    await page.update({ values: { ...ann, name: "Newer" } });
    expect([page.shows("Name"), isGuarded()]).toEqual([["Newer"], false]);
  });

  test("the field takes what the server has made of its value", async () => {
    const page = await openEditor({ values: ann, onSubmit: () => true });
    await page.type("Name", "anna lee");
    await page.press("Save");
    await page.update({ values: { ...ann, name: "Anna Lee" } });
    expect([page.shows("Name"), isGuarded()]).toEqual([["Anna Lee"], false]);
  });

  test("the older value, within a minute, is a clash", async () => {
    const page = await saveName();
    await pass(59_000);
    await page.update({ values: ann });
    expect([page.shows("Name"), isGuarded()]).toEqual([["Saved"], true]);
    expect(page.field("Name")).toHaveAccessibleDescription(noteOf("Ann"));
    expect(await storedDraft()).toContain("Saved");
  });

  test("that clash stops the next submit once, in words", async () => {
    const page = await saveName();
    await page.update({ values: ann });
    await page.press("Save");
    expect([page.sent.length, page.errorAt("Name")]).toEqual([1, `${noteOf("Ann")} ${STOP}`]);
    await page.press("Save");
    expect(page.sent).toHaveLength(2);
  });

  test("a stop at another field's clash does not take that save back", async () => {
    const page = await saveName();
    await page.update({ values: { ...ann, name: "Saved" } });
    act(() => page.form.setValue("city", "Bergen"));
    await page.update({ values: { ...ann, name: "Saved", city: "Rome" } });
    await page.press("Save");
    await page.type("City", "Rome");
    expect(isGuarded()).toBe(false);
  });

  test("that clash ends when the newer answer comes again", async () => {
    const page = await saveName();
    await page.update({ values: ann });
    await page.update({ values: { ...ann, name: "Saved" } });
    expect(page.field("Name")).not.toHaveAccessibleDescription();
    expect([isGuarded(), await storedDraft()]).toEqual([false, null]);
  });

  test("the older value, after a minute, is someone's change", async () => {
    const page = await saveName();
    await pass(61_000);
    await page.update({ values: ann });
    expect([page.shows("Name"), isGuarded()]).toEqual([["Ann"], false]);
  });

  test("its own echo is no clash with what has been typed since", async () => {
    const page = await openEditor({ values: ann });
    await page.type("Name", "First");
    await page.press("Save");
    await page.type("Name", "Second");
    await page.update({ values: { ...ann, name: "First" } });
    await page.press("Save");
    expect(page.sent.map(({ name }) => name)).toEqual(["First", "Second"]);
  });

  test("that was only sent, someone else's value is a clash", async () => {
    const page = await openEditor({ values: ann });
    await page.type("Name", "Mine");
    await page.press("Save");
    await page.update({ values: { ...ann, name: "Theirs" } });
    expect(page.shows("Name")).toEqual(["Mine"]);
    expect(page.field("Name")).toHaveAccessibleDescription(noteOf("Theirs"));
  });
});

describe("lists", () => {
  const rows = [
    { id: 1, url: "one.test" },
    { id: 2, url: "two.test" },
  ];
  const withRows = (...links) => ({ values: { ...ann, links } });

  describe.each([
    ["saved", true],
    ["only sent", undefined],
  ])("a new row that was %s", (_, result) => {
    test.each(["a.test", "https://a.test", "https://short.test/x7"])(
      "is the row that arrives as %s",
      async (url) => {
        const page = await openEditor({
          ...withLinks,
          ...withRows(...rows),
          onSubmit: () => result,
        });
        await page.press("Add link");
        await page.type("URL 3", "a.test");
        await page.press("Save");
        await page.update(withRows(...rows, { id: 3, url }));
        expect(page.form.getValues("links").map(({ id }) => id)).toEqual([1, 2, 3]);
      },
    );
  });

  test("a new row that was not sent stays beside another editor's", async () => {
    const page = await openEditor({ ...withLinks, ...withRows(rows[0]) });
    await page.press("Add link");
    await page.type("URL 2", "mine.test");
    await page.update(withRows(...rows));
    expect(page.shows("URL 1", "URL 2", "URL 3").sort()).toEqual([
      "mine.test",
      "one.test",
      "two.test",
    ]);
  });

  test("a clash follows its row", async () => {
    const page = await openEditor({ ...withLinks, ...withRows(...rows) });
    await page.type("URL 2", "mine.test");
    await page.update(withRows(rows[0], { id: 2, url: "theirs.test" }));
    await page.press("Move link 2 up");
    expect(page.field("URL 1")).toHaveAccessibleDescription(noteOf("theirs.test"));
    expect(page.field("URL 2")).not.toHaveAccessibleDescription();
  });

  test("a row that the person has edited and another has removed stops the submit", async () => {
    const page = await openEditor({ ...withLinks, ...withRows(...rows) });
    await page.type("URL 2", "mine.test");
    await page.update(withRows(rows[0]));
    await page.press("Save");
    expect([page.shows("URL 2"), page.sent]).toEqual([["mine.test"], []]);
  });

  test("choices merge as sets", async () => {
    const page = await openEditor({
      schema: person.extend({ rights: z.array(z.enum(["read", "write", "share", "admin"])) }),
      values: { ...ann, rights: ["read", "write"] },
      fields: (form) => (
        <CheckboxGroupField
          form={form}
          name="rights"
          label="Rights"
          options={["read", "write", "share", "admin"]}
        />
      ),
    });
    fireEvent.click(page.field("share"));
    await page.update({ values: { ...ann, rights: ["read", "admin"] } });
    await page.press("Save");
    expect(page.sent[0].rights.sort()).toEqual(["admin", "read", "share"]);
  });

  test.each(["during", "after"])("a file that another adds %s an upload is kept", async (when) => {
    const upload = slowHandler();
    const page = await openEditor({
      schema: person.extend({ files: z.array(z.string()) }),
      values: { ...ann, files: ["old"] },
      fields: (form) => <UploadField form={form} name="files" label="Files" upload={upload} />,
    });
    fireEvent.change(page.field("Files"), { target: { files: [new File(["a"], "a.txt")] } });
    await pass();
    if (when === "after") await upload.calls[0].answer("mine");
    await page.update({ values: { ...ann, files: ["old", "theirs"] } });
    await upload.calls[0].answer("mine");
    await page.press("Save");
    expect(page.sent[0].files.sort()).toEqual(["mine", "old", "theirs"]);
  });
});
