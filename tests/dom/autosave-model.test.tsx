import { act, cleanup, renderHook } from "@testing-library/react";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { useArrayField } from "@/registry/formwork/components/form/field-array";
import { useAutosave } from "@/registry/formwork/hooks/use-autosave";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

// Two editors work on one versioned record, over a network that delays, drops and reorders.

const text = z.string().min(1);
const schema = z.object({ a: text, b: text, rows: z.array(z.object({ id: z.string(), text })) });
const start = { a: "a0", b: "b0", rows: ["r", "s"].map((id) => ({ id, text: `${id}0` })) };

/** A record's values by place: a field's name, or a row's id. */
const flatten = ({ a, b, rows }) => ({
  a,
  b,
  ...Object.fromEntries(rows.map((row) => [row.id, row.text])),
});

const step = fc.record({
  who: fc.nat(1),
  pick: fc.nat(5),
  kind: fc.constantFrom(
    ..."edit edit edit edit blank revert add remove move wait wait wait deliver deliver deliver answer answer answer drop resolve".split(
      " ",
    ),
  ),
});

async function play(steps) {
  const server = { record: start, version: 0, everStored: new Set(Object.values(flatten(start))) };
  const editors = [0, 1].map(() => {
    const editor = { version: 0, seen: new Set(), intended: {} };
    function save(data) {
      expect(editor.call, "one call at a time").toBeUndefined();
      return new Promise(
        (resolve, reject) => (editor.call = { data, version: editor.version, resolve, reject }),
      );
    }
    editor.page = renderHook(() => {
      const form = useZodForm({ schema, defaultValues: start });
      return { form, list: useArrayField(form, "rows"), autosave: useAutosave(form, { save }) };
    }).result;
    return editor;
  });
  let count = 0;

  /** Notes what each person has had before their eyes, in the form or in a conflict. */
  function look() {
    for (const { page, seen } of editors) {
      const inView = JSON.stringify([
        page.current.form.getValues(),
        page.current.autosave.conflicts,
      ]);
      for (const [word] of inView.matchAll(/\w+/g)) seen.add(word);
    }
  }
  function deliver({ call, seen }) {
    if (!call || call.answer) return;
    expect(schema.safeParse(call.data).success, "nothing invalid is sent").toBe(true);
    const isCurrent = call.version === server.version;
    if (isCurrent) {
      const next = flatten(call.data);
      for (const [place, value] of Object.entries(flatten(server.record)))
        if (next[place] !== value) expect(seen, `${value} was overwritten unseen`).toContain(value);
      Object.assign(server, { record: call.data, version: server.version + 1 });
      for (const value of Object.values(next)) server.everStored.add(value);
    }
    call.answer = {
      version: server.version,
      result: { [isCurrent ? "data" : "conflict"]: server.record },
    };
  }
  function answer(editor) {
    const { call } = editor;
    if (!call?.answer) return;
    Object.assign(editor, { call: undefined, version: call.answer.version });
    call.resolve(structuredClone(call.answer.result));
  }
  function resolve(editor, choice) {
    const { autosave } = editor.page.current;
    const [conflict] = autosave.conflicts;
    if (!conflict) return;
    // Whatever a person gives up in a conflict is not lost unseen.
    if (choice === "theirs")
      for (const [place, value] of Object.entries(editor.intended))
        if (JSON.stringify(conflict.mine).includes(`"${value}"`)) delete editor.intended[place];
    autosave.resolve(conflict.name, choice);
  }

  async function perform({ who, pick, kind }) {
    const editor = editors[who];
    const { form, list } = editor.page.current;
    const places = Object.keys(flatten(form.getValues()));
    const at = pick % places.length;
    const [place, name] = [places[at], at < 2 ? places[at] : `rows.${at - 2}.text`];
    const value = `v${++count}`;
    const write = (value) => form.setValue(name, (editor.intended[place] = value));
    const actions = {
      edit: () => write(value),
      blank: () => write(""),
      revert: () => write(`${place}0`),
      add: () => list.add({ id: `n${count}`, text: (editor.intended[`n${count}`] = value) }),
      remove: () => at >= 2 && list.remove(at - 2) && delete editor.intended[place],
      move: () => list.move(0, 1),
      wait: () => vi.advanceTimersByTimeAsync(2500),
      deliver: () => deliver(editor),
      answer: () => answer(editor),
      drop() {
        editor.call?.reject(new Error("No answer"));
        editor.call = undefined;
      },
      resolve: () => resolve(editor, pick % 2 ? "mine" : "theirs"),
    };
    await act(async () => {
      await actions[kind]();
      await vi.advanceTimersByTimeAsync(0);
    });
    look();
  }

  async function settle(who) {
    const { page } = editors[who];
    for (let turn = 0; page.current.autosave.status !== "saved"; turn++) {
      expect(turn, "it comes to rest").toBeLessThan(15);
      const pick = Object.values(flatten(page.current.form.getValues())).indexOf("");
      if (pick >= 0) await perform({ who, pick, kind: "edit" });
      await act(async () => void page.current.autosave.flush());
      for (const kind of ["deliver", "answer", "resolve"]) await perform({ who, pick: turn, kind });
    }
  }

  look();
  for (const one of steps) await perform(one);
  for (const who of [0, 1]) await settle(who);
  // An editor learns of the other's work when it saves.
  for (const who of [0, 1]) {
    for (const value of Object.values(editors[who].intended))
      if (value.startsWith("v")) expect(server.everStored, "no edit is lost").toContain(value);
    await perform({ who, pick: 0, kind: "edit" });
    await settle(who);
    expect(editors[who].page.current.form.getValues()).toEqual(server.record);
  }
  const [first, second] = editors.map(({ page }) => ({ ...page.current.form.getValues(), a: "" }));
  expect(first).toEqual(second);
}

test("two editors converge, lose no edit unseen, and save nothing invalid", async () => {
  vi.useFakeTimers();
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 10, maxLength: 60, size: "max" }),
    (steps) => play(steps).finally(cleanup),
  );
  await fc.assert(property, { seed: 16, numRuns: Number(process.env.RUNS ?? 40) });
});
