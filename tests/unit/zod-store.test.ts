import { expect, test, vi } from "vitest";
import * as z from "zod";

import { createZodStore } from "@/registry/formwork/hooks/use-zod-store";

const schema = z.object({
  title: z.string().min(3),
  tags: z.array(z.string()).min(2),
  size: z.int().optional(),
  home: z.object({ city: z.string().default("Lyon") }),
  marks: z.record(z.string(), z.number()),
});

test("works with no component and no DOM", () => {
  const store = createZodStore({ schema, initialState: { title: 23 } });
  expect(store.getState()).toEqual({
    title: 23,
    tags: [],
    size: null,
    home: { city: "Lyon" },
    marks: {},
  });
  expect(store.getIsValid()).toBe(false);
  expect(store.getError()).toBeInstanceOf(z.core.$ZodError);
  expect(z.flattenError(store.getError()).fieldErrors).toEqual({
    title: ["Enter a valid value"],
    tags: ["Add at least 2 items"],
  });
  store.dispatch((state) => {
    state.title = "Trip";
    state.tags.push("one", "two");
  });
  expect([store.getIsValid(), store.getError()]).toEqual([true, undefined]);
  store.createBasicSetter("home.city")("Nice");
  expect(store.getState().home).toEqual({ city: "Nice" });
  store.form.reset();
  expect(store.getState().tags).toEqual([]);
});

test("a state never changes, and shares what a dispatch left alone", () => {
  const store = createZodStore({ schema });
  const before = store.getState();
  store.dispatch((state) => (state.title = ""));
  expect(store.getState()).toBe(before);
  store.dispatch((state) => state.tags.push("a"));
  store.dispatch((state) => (state.tags[0] = "b"));
  expect([before.tags, store.getState().tags]).toEqual([[], ["b"]]);
  expect(store.getState().home).toBe(before.home);
  expect(store.getError()).toBe(store.getError());
});

test("keeps keys that are no dotted name, and drops deleted ones", () => {
  const store = createZodStore({ schema, initialState: { marks: { "a.b": 1, c: 2 } } });
  store.dispatch((state) => (state.marks["a.b"] = 3));
  store.dispatch((state) => delete state.marks.c);
  expect(store.getState().marks).toStrictEqual({ "a.b": 3 });
});

test("listeners see a whole dispatch, and one that throws changes nothing", () => {
  const store = createZodStore({ schema });
  const seen = [];
  const stop = store.subscribe(() => seen.push([store.getState().title, store.getState().size]));
  store.dispatch((state) => Object.assign(state, { title: "a", size: 1 }));
  expect(() => store.dispatch((state) => (state.title = "b").missing.key)).toThrow(TypeError);
  expect(store.getState().title).toBe("a");
  stop();
  store.createBasicSetter("size")(2);
  expect(seen).toEqual([["a", 1]]);
});

test("is not valid until an async check has answered, and asks once", async () => {
  const isFree = vi.fn((name) => name !== "ann");
  const name = z.string().refine(async (text) => isFree(text), "Taken");
  const store = createZodStore({
    schema: z.object({ name }),
    initialState: { name: "ann" },
    debounce: 0,
  });
  expect(store.getIsValid()).toBe(false);
  await expect.poll(() => store.getError()?.issues[0].message).toBe("Taken");
  store.createBasicSetter("name")("bo");
  expect(store.getIsValid()).toBe(false);
  await expect.poll(store.getIsValid).toBe(true);
  expect(isFree.mock.calls).toEqual([["ann"], ["bo"]]);
});

test("submits the schema's output", async () => {
  const store = createZodStore({
    schema: z.object({ csv: z.string().transform((text) => text.split(",")) }),
  });
  store.createBasicSetter("csv")("a,b");
  expect(await store.form.handleSubmit((data) => data)()).toEqual({ csv: ["a", "b"] });
});
