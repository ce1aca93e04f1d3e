import { act, fireEvent, render, screen } from "@testing-library/react";
import { beforeEach, describe, expect, test, vi } from "vitest";

import { CheckoutForm } from "@/registry/formwork/blocks/checkout-form/checkout-form";

import {
  ann,
  bo,
  isGuarded,
  openEditor,
  pass,
  slowHandler,
  startAfresh,
  storedDraft,
} from "../support/editor";

beforeEach(startAfresh);

const DAY = 24 * 60 * 60 * 1000;

async function leaveDraft(props, name = "An essay") {
  const page = await openEditor(props);
  await page.type("Name", name);
  await page.leave();
}

describe("a draft's record", () => {
  test("is the only one that it is laid over, though the key is the same", async () => {
    await leaveDraft({ values: ann });
    const page = await openEditor({ values: bo, onSubmit: () => true });
    expect([page.shows("Name"), page.restored]).toEqual([["Bo"], false]);
    await page.type("City", "Pisa");
    await page.press("Save");
    expect((await page.reload({ values: ann })).shows("Name", "City")).toEqual([
      "An essay",
      "Oslo",
    ]);
  });

  test("is waited for, and nothing shows of it before or instead", async () => {
    await leaveDraft({ values: ann });
    const page = await openEditor({ values: undefined });
    expect(page.shows("Name")).toEqual([""]);
    await page.update({ values: bo });
    expect(page.shows("Name")).toEqual(["Bo"]);
    await page.update({ values: ann });
    expect(page.shows("Name")).toEqual(["An essay"]);
  });

  test("may be a new one, whose text does not land in a stored one", async () => {
    await leaveDraft({ values: undefined });
    const page = await openEditor({ values: undefined });
    await page.update({ values: bo });
    expect(page.shows("Name")).toEqual(["Bo"]);
    expect((await page.reload({ values: undefined })).shows("Name")).toEqual(["An essay"]);
  });

  test("may have changed meanwhile, which shows in other fields and clashes in its own", async () => {
    await leaveDraft({ values: ann });
    const page = await openEditor({ values: { id: 1, name: "Theirs", city: "Bergen" } });
    await page.press("Save");
    expect([page.shows("Name", "City"), page.sent]).toEqual([["An essay", "Bergen"], []]);
  });

  test("may have all of it already, and the draft is removed", async () => {
    await leaveDraft({ values: ann });
    const page = await openEditor({ values: { ...ann, name: "An essay" } });
    expect([page.restored, isGuarded(), await storedDraft()]).toEqual([false, false, null]);
  });

  test.each([
    ["saved", true],
    ["only sent", undefined],
  ])("has no key and was %s: all that was on screen comes back", async (_, result) => {
    const page = await openEditor({ onSubmit: () => result });
    await page.type("Name", "A story");
    await page.type("City", "Oslo");
    await page.press("Save");
    await page.type("City", "Bergen");
    expect((await page.reload()).shows("Name", "City")).toEqual(["A story", "Bergen"]);
  });
});

describe("a draft's key", () => {
  test("that changes from Ann's to Bo's takes no text with it", async () => {
    const page = await openEditor({ draft: { key: "ann" } });
    await page.type("Name", "Ann's essay");
    await page.update({ draft: { key: "bo" } });
    expect([page.shows("Name"), page.history.canUndo]).toEqual([[""], false]);
    await page.type("City", "Rome");
    expect(await storedDraft("bo")).not.toContain("essay");
    await page.update({ draft: { key: "ann" } });
    expect(page.shows("Name", "City")).toEqual(["Ann's essay", ""]);
  });

  test("that changes with the record keeps each one's text under its own", async () => {
    const page = await openEditor({ values: ann, draft: { key: "1" } });
    await page.type("Name", "An essay");
    await page.update({ values: bo, draft: { key: "2" } });
    expect([page.shows("Name"), await storedDraft("2")]).toEqual([["Bo"], null]);
    await page.update({ values: ann, draft: { key: "1" } });
    expect(page.shows("Name")).toEqual(["An essay"]);
  });

  test("that is not known yet stores nothing, and then keeps what was typed", async () => {
    const page = await openEditor({ draft: { key: undefined } });
    await page.type("Name", "An essay");
    await pass(1000);
    expect(localStorage).toHaveLength(0);
    await page.update({ draft: { key: "ann" } });
    expect(await storedDraft("ann")).toContain("An essay");
  });

  test.each([
    [undefined, ""],
    ["cart-1", "Ann"],
  ])("of %s gives the checkout's next visitor the name %j", async (draftKey, name) => {
    const { unmount } = render(<CheckoutForm draftKey={draftKey} />);
    fireEvent.input(screen.getByLabelText("Full name"), { target: { value: "Ann" } });
    await pass(1000);
    unmount();
    expect(localStorage).toHaveLength(draftKey ? 1 : 0);
    render(<CheckoutForm draftKey={draftKey} />);
    await pass();
    expect(screen.getByLabelText("Full name")).toHaveValue(name);
  });
});

describe("a draft's writer", () => {
  describe.each([
    ["a stored record", { values: ann }],
    ["a new record", { defaultValues: { name: "New" } }],
  ])("in two tabs on %s", (_, props) => {
    test.each([
      ["edits", () => {}],
      ["saves", (tab) => tab.press("Save")],
      ["discards", (tab) => act(() => tab.clear())],
    ])("does not lose an essay when the other tab %s", async (_, finish) => {
      const first = await openEditor(props);
      const second = await openEditor({ ...props, onSubmit: () => true });
      await first.type("Name", "An essay");
      await first.leave();
      await second.type("City", "Bergen");
      await pass(1000);
      await finish(second);
      expect((await second.reload()).shows("Name")).toEqual(["An essay"]);
    });

    test("keeps both texts of one field, and shows the older once the newer is saved", async () => {
      const [first, second] = [await openEditor(props), await openEditor(props)];
      await first.type("Name", "Older");
      await first.leave();
      await second.type("Name", "Newer");
      const page = await second.reload({ onSubmit: () => true });
      expect(page.shows("Name")).toEqual(["Newer"]);
      await page.press("Save");
      expect((await page.reload()).shows("Name")).toEqual(["Older"]);
    });

    test("does not remove what the first tab has typed since the second opened", async () => {
      const first = await openEditor(props);
      await first.type("Name", "An essay");
      await pass(1000);
      const second = await openEditor(props);
      await first.type("Name", "An essay, and more");
      await first.leave();
      act(() => second.clear());
      expect((await second.reload()).shows("Name")).toEqual(["An essay, and more"]);
    });
  });

  test.each([
    ["saved", (page) => page.press("Save")],
    ["discarded", (page) => act(() => page.clear())],
  ])("adopts what it restores, which is gone once it is %s", async (_, finish) => {
    await leaveDraft({ values: ann });
    const page = await openEditor({ values: ann, onSubmit: () => true });
    await page.type("City", "Bergen");
    const next = await page.reload();
    expect([next.shows("Name", "City"), isGuarded()]).toEqual([["An essay", "Bergen"], true]);
    await finish(next);
    expect([await storedDraft(), next.restored]).toEqual([null, false]);
  });

  test("discards all that it has restored, though a part of that was typed over", async () => {
    const first = await openEditor({ values: ann });
    await first.type("Name", "An essay");
    await first.type("City", "Bergen");
    const second = await first.reload({ values: undefined });
    await second.type("Name", "Typed early");
    await second.update({ values: ann });
    expect(second.shows("Name", "City")).toEqual(["Typed early", "Bergen"]);
    act(() => second.clear());
    expect((await second.reload()).shows("Name", "City")).toEqual(["Ann", "Oslo"]);
  });

  test("has left, and its late success leaves the next visit's draft alone", async () => {
    const save = slowHandler();
    const first = await openEditor({ values: ann, onSubmit: save });
    await first.type("Name", "First");
    await first.press("Save");
    await first.leave();
    const second = await openEditor({ values: ann });
    await second.type("Name", "Second");
    await pass(1000);
    await save.calls[0].answer(true);
    expect((await second.reload()).shows("Name")).toEqual(["Second"]);
  });

  test("has left, and its late failure does not bring back what was discarded", async () => {
    const save = slowHandler();
    const first = await openEditor({ values: ann, onSubmit: save });
    await first.type("Name", "First");
    await first.press("Save");
    await first.leave();
    const second = await openEditor({ values: ann });
    act(() => second.clear());
    await save.calls[0].answer(false);
    expect(await storedDraft()).toBeNull();
  });
});

describe("a draft's age", () => {
  async function nameAfter(ms, draft) {
    vi.setSystemTime(Date.now() + ms);
    const page = await openEditor({ values: ann, draft });
    const [name] = page.shows("Name");
    await page.leave();
    return name;
  }

  test.each([31, 400])("of %i days is too great, and it leaves the storage", async (days) => {
    await leaveDraft({ values: ann });
    expect([await nameAfter(days * DAY), await storedDraft()]).toEqual(["Ann", null]);
  });

  test("counts from when it was last opened", async () => {
    await leaveDraft({ values: ann });
    expect([await nameAfter(29 * DAY), await nameAfter(29 * DAY)]).toEqual([
      "An essay",
      "An essay",
    ]);
  });

  test("is not renewed by a visit to another record", async () => {
    await leaveDraft({ values: ann });
    vi.setSystemTime(Date.now() + 20 * DAY);
    await leaveDraft({ values: bo });
    expect(await nameAfter(20 * DAY)).toBe("Ann");
  });

  test("is limited by maxAge, in milliseconds", async () => {
    await leaveDraft({ values: ann });
    expect(await nameAfter(400 * DAY, { maxAge: Infinity })).toBe("An essay");
    expect(await nameAfter(59_000, { maxAge: 60_000 })).toBe("An essay");
    expect(await nameAfter(61_000, { maxAge: 60_000 })).toBe("Ann");
  });
});

describe("storage", () => {
  const refuse = (name) => () => {
    throw new DOMException("No", name);
  };

  test("that is full is logged once, and is written again when it has room", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const page = await openEditor({ values: ann });
    const write = vi.spyOn(Storage.prototype, "setItem");
    write.mockImplementation(refuse("QuotaExceededError"));
    for (const name of ["A", "An essay"]) {
      await page.type("Name", name);
      await pass(1000);
    }
    expect(log.mock.calls).toEqual([[expect.objectContaining({ name: "QuotaExceededError" })]]);
    expect(isGuarded()).toBe(true);
    write.mockRestore();
    expect((await page.reload()).shows("Name")).toEqual(["An essay"]);
  });

  test("that is full still gives its draft, and lets a saved one go", async () => {
    await leaveDraft({ values: ann });
    vi.spyOn(Storage.prototype, "setItem").mockImplementation(refuse("QuotaExceededError"));
    const page = await openEditor({ values: ann, draft: { onError() {} }, onSubmit: () => true });
    expect(page.shows("Name")).toEqual(["An essay"]);
    await page.press("Save");
    expect(await storedDraft()).toBeNull();
  });

  test("that is blocked is told to onError, and the form saves all the same", async () => {
    const draft = { storage: refuse("SecurityError"), onError: vi.fn() };
    const page = await openEditor({ values: ann, draft, onSubmit: () => true });
    await page.type("Name", "Anna");
    await page.press("Save");
    expect([page.sent, isGuarded()]).toEqual([[{ ...ann, name: "Anna" }], false]);
    expect(draft.onError).toHaveBeenCalledWith(expect.objectContaining({ name: "SecurityError" }));
  });

  const entry = (parts) =>
    JSON.stringify({ version: 2, writer: "w", openedAt: Date.now(), record: "1", ...parts });
  const values = { city: "Bergen" };

  test.each([
    ["half a text", () => '{"version":2,"values":{"na', "Oslo"],
    ["null", () => "null", "Oslo"],
    ["a list", () => "[1]", "Oslo"],
    ["a later format", () => entry({ version: 3, values }), "Oslo"],
    ["values that are a text", () => entry({ values: "No" }), "Oslo"],
    ["values of other kinds", () => entry({ values: { name: [{}], city: 7 } }), "Oslo"],
    ["an age that is no time", () => entry({ values, openedAt: "Monday" }), "Oslo"],
    ["others that are no drafts", () => entry({ values, others: [null, 7, {}] }), "Bergen"],
    [
      "odd parts",
      () => entry({ values, base: 7, sent: [null, []], theirs: "No", refused: [7] }),
      "Bergen",
    ],
    ["an odd date", () => entry({ values: { name: { $date: { toString: 1 } } } }), "Oslo"],
    [
      "__proto__",
      () => entry({ values }).replace('"city"', '"__proto__":{"x":1},"city"'),
      "Bergen",
    ],
  ])("that holds %s does not break the form, nor its next draft", async (_, getText, city) => {
    localStorage.setItem("draft", getText());
    const page = await openEditor({ values: ann, draft: { onError() {} } });
    expect(page.shows("Name", "City")).toEqual(["Ann", city]);
    await page.type("Name", "An essay");
    expect([(await page.reload()).shows("Name"), {}.x]).toEqual([["An essay"], undefined]);
  });
});
