import { act, cleanup, fireEvent, render } from "@testing-library/react";
import fc from "fast-check";
import { StrictMode, useLayoutEffect } from "react";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { AutosaveStatus } from "@/registry/formwork/components/form/autosave-status";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useAutosave } from "@/registry/formwork/hooks/use-autosave";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import * as oracle from "@/tests/support/saving-oracle";

// One person has two tabs open, which share a draft key, and a colleague edits the same two records.
// Saves fail silently, and answers are lost, late or out of order. The oracle sees only the pages, the
// storage and the requests. For a long run: RUNS=5000 npx vitest run saving-model

const text = z.string().min(1);
const rows = z.array(z.object({ id: z.int().optional(), text }));
const schema = z.object({ id: z.int(), version: z.int(), a: text, b: text, rows });

function Autosave({ form, save }) {
  return <AutosaveStatus autosave={useAutosave(form, { save })} />;
}

function Page({ mount, values, save }) {
  const form = useZodForm({ schema, values });
  const { clear } = useFormDraft(form, { key: "draft", storage: () => mount.storage });
  const { confirmLeave } = useLeaveGuard(form);
  useLayoutEffect(() => mount.expose({ form, clear, confirmLeave }));
  const isAuto = mount.style === "autosave";
  return (
    <Form form={form} onSubmit={isAuto ? undefined : save} onError={() => {}}>
      <TextField form={form} name="a" />
      <TextField form={form} name="b" />
      <FieldArray form={form} name="rows">
        {(row) => <TextField form={form} name={`${row.name}.text`} />}
      </FieldArray>
      {isAuto ? <Autosave form={form} save={save} /> : <SubmitButton>Save</SubmitButton>}
    </Form>
  );
}

/** How an app saves. `send` gives the server's answer, or rejects if there is none. */
const styles = {
  // It tells the form nothing, and refetches after a success.
  mutate(app, data) {
    app.send(data).then(app.refetch, () => {});
  },
  async caught(app, data) {
    await app.send(data).then(app.refetch, () => {});
  },
  optimistic(app, data) {
    const before = app.readCache();
    app.setCache(data, { isHope: true });
    const rollBack = () => app.setCache(before, { hoped: data });
    app
      .send(data)
      .then(
        ({ isStored, record }) => (isStored ? app.setCache(record, { hoped: data }) : rollBack()),
        rollBack,
      );
  },
  async answering(app, data) {
    const { isStored, record } = await app.send(data);
    app.setCache(record);
    return isStored || { error: "Someone else has saved it" };
  },
  async autosave(app, data) {
    const { isStored, record } = await app.send(data);
    return isStored ? { data: record } : { conflict: record };
  },
};

function openTab(world, style, storage, isStrict) {
  const tab = { id: 1, requests: [], refetches: [], isStrict };
  let visit;

  function element() {
    const { id, mount } = tab;
    const { cache, hopes } = visit;
    const ownVisit = visit;
    const app = {
      send: (data) =>
        new Promise((resolve, reject) => {
          if (ownVisit === visit)
            tab.requests.push({ id, data, visit, writer: mount.writers[id], resolve, reject });
        }),
      refetch: () => ownVisit === visit && tab.refetch(id),
      readCache: () => hopes.get(cache[id]) ?? cache[id],
      setCache(record, { isHope, hoped } = {}) {
        if (isHope) hopes.set(record, app.readCache());
        hopes.delete(hoped);
        cache[id] = record;
        if (ownVisit === visit) tab.show();
      },
    };
    const values = tab.isLoading ? undefined : cache[id];
    return <Page mount={mount} values={values} save={(data) => styles[style](app, data)} />;
  }
  /** An app that shows a change as saved, and then closes its form, has itself let go of it. */
  function dropHopes() {
    for (const hope of oracle.listTexts([...visit.hopes.keys()])) world.owed.delete(hope);
  }

  tab.show = () => tab.view.rerender(element());
  tab.refetch = (id = tab.id) => void tab.refetches.push(oracle.read(world, id));
  tab.arrive = (record) => {
    visit.cache[record.id] = record;
    tab.show();
  };
  tab.isHoping = () => oracle.listTexts([...visit.hopes.keys()]).length > 0;
  tab.isCurrent = (request) => request.visit === visit;
  tab.open = (id) => {
    dropHopes();
    if (id !== tab.id) tab.mount.writers[id] = {};
    tab.id = id;
  };
  tab.remount = () => {
    if (tab.view) dropHopes();
    tab.view?.unmount();
    const ownVisit = visit;
    // Nothing of a page outlives its reload.
    const isLive = () => ownVisit === visit;
    const mount = {
      style,
      writers: { 1: {}, 2: {} },
      expose: (parts) => void Object.assign(mount, parts),
    };
    mount.storage = {
      getItem: (key) => storage.get(key) ?? null,
      setItem: (key, value) => isLive() && storage.set(key, value),
      removeItem: (key) => isLive() && storage.delete(key),
    };
    tab.mount = mount;
    tab.view = render(element(), { wrapper: tab.isStrict ? StrictMode : undefined });
  };
  tab.reload = () => {
    if (visit) dropHopes();
    visit = { cache: { 1: oracle.read(world, 1), 2: oracle.read(world, 2) }, hopes: new Map() };
    tab.refetches = [];
    tab.remount();
  };
  tab.reload();
  return tab;
}

/** Does something, and lets all that follows from it at once happen. */
const perform = (action) =>
  act(async () => {
    await action();
    await vi.advanceTimersByTimeAsync(0);
  });
const pass = () => act(() => vi.advanceTimersByTimeAsync(20));
const inputsOf = ({ view }) => [...view.container.querySelectorAll("input:not([type=hidden])")];
const valuesOf = (tab) => inputsOf(tab).map(({ value }) => value);
const buttonsOf = ({ view }, label) =>
  [...view.container.querySelectorAll("button")].filter((button) =>
    (button.getAttribute("aria-label") ?? button.textContent).startsWith(label),
  );
const choose = (list, pick) => list[pick % list.length];
const take = (list, pick) => list.splice(pick % Math.max(list.length, 1), 1)[0];

/** Does something by which the person gives up whatever it takes off their screen. */
async function giveUp(world, tab, action) {
  const before = valuesOf(tab);
  await perform(() => action());
  for (const shown of before) if (!valuesOf(tab).includes(shown)) world.owed.delete(shown);
}

async function type(world, tab, input) {
  const value = world.newText(tab.id);
  await giveUp(world, tab, () => fireEvent.input(input, { target: { value } }));
  world.owed.add(value);
}

function deliver(world, request) {
  if (request) request.answer ??= oracle.put(world, request.id, request.data, request.writer);
}

// A person acts in these. They need a record on screen.
const edits = {
  type: (world, tab, pick) => type(world, tab, choose(inputsOf(tab), pick)),
  async add(world, tab) {
    await perform(() => buttonsOf(tab, "Add")[0].click());
    await type(world, tab, inputsOf(tab).at(-1));
  },
  remove: (world, tab, pick) =>
    giveUp(world, tab, () => choose(buttonsOf(tab, "Remove"), pick)?.click()),
  submit: (_, tab) => perform(() => buttonsOf(tab, "Save")[0]?.click()),
  resolve: (world, tab, pick) =>
    giveUp(world, tab, () => buttonsOf(tab, pick % 2 ? "Keep mine" : "Use theirs")[0]?.click()),
  discard: (world, tab) =>
    giveUp(world, tab, () => {
      document.body.click();
      tab.mount.clear();
    }),
};

const events = {
  wait: () => vi.advanceTimersByTimeAsync(1500),
  deliver: (world, tab, pick) => deliver(world, choose(tab.requests, pick)),
  answer(world, tab, pick) {
    const request = take(tab.requests, pick);
    deliver(world, request);
    if (request && tab.isCurrent(request)) request.resolve(request.answer);
  },
  // Either the request or its answer, if it has been delivered.
  lose(_, tab, pick) {
    const request = take(tab.requests, pick);
    if (request && tab.isCurrent(request)) request.reject(new Error("No answer"));
  },
  refetch: (_, tab) => tab.refetch(),
  arrive(_, tab, pick) {
    const record = take(tab.refetches, pick);
    if (record) tab.arrive(record);
  },
  refresh: (world, tab) => tab.arrive(oracle.read(world, tab.id)),
  colleague: (world, tab, pick) => oracle.editAsColleague(world, tab.id, pick),
  remount(_, tab) {
    document.body.click();
    tab.remount();
  },
  async reload(_, tab) {
    fireEvent(window, new Event("pagehide"));
    await vi.advanceTimersByTimeAsync(0);
    tab.reload();
  },
  switch(_, tab, pick) {
    document.body.click();
    tab.open(tab.isLoading && pick % 3 === 0 ? tab.id : 3 - tab.id);
    tab.isLoading = !tab.isLoading && pick % 2 === 0;
    tab.show();
  },
  load(_, tab) {
    tab.isLoading = false;
    tab.show();
  },
};

function look(world, tabs, storage) {
  for (const tab of tabs) {
    const onScreen = [valuesOf(tab), tab.view.container.textContent.replace(/r\dt\d+/g, " $& ")];
    oracle.expectOnlyRecord(onScreen, tab.isLoading ? 0 : tab.id);
    for (const shown of oracle.listTexts(onScreen)) world.seen.add(shown);
    const status = tab.view.container.querySelector("[data-status]")?.dataset.status;
    const isSaved = status ? status === "saved" : tab.mount.confirmLeave();
    // Without autosave nothing says "saved", but the guard must not let go of what the server never had.
    if (isSaved && status && !tab.isLoading)
      oracle.expectSaved(world, tab.id, valuesOf(tab), tab.mount.writers[tab.id]);
    if (isSaved && !tab.isHoping()) {
      const unsaved = valuesOf(tab).filter(
        (value) => world.owed.has(value) && !world.writers.has(value),
      );
      expect(unsaved, "the guard holds on").toEqual([]);
    }
  }
  const hopes = tabs.flatMap((tab) => (tab.isHoping() ? tab.requests.map(({ data }) => data) : []));
  oracle.expectNothingLost(world, [tabs.map(valuesOf), [...storage.values()], hopes]);
}

/** Opens each record afresh until it has no draft left, and gives all that came back. */
async function drainDrafts(world, storage) {
  const tab = openTab(world, "mutate", storage);
  await pass();
  const found = [];
  for (const id of [1, 2]) {
    tab.open(id);
    for (let turn = 0; turn < 12; turn++) {
      await perform(() => tab.reload());
      if (tab.mount.confirmLeave()) break;
      found.push(valuesOf(tab));
      await perform(() => tab.mount.clear());
    }
  }
  return found;
}

async function play(tabStyles, steps) {
  const world = oracle.createWorld();
  const storage = new Map();
  const tabs = tabStyles.map((style, index) => openTab(world, style, storage, index === 1));
  await pass();
  look(world, tabs, storage);
  for (const [kind, who, pick] of steps) {
    const tab = tabs[who];
    if (events[kind]) await perform(() => events[kind](world, tab, pick));
    else if (!tab.isLoading) await edits[kind](world, tab, pick);
    await pass();
    look(world, tabs, storage);
  }

  for (const tab of tabs) await perform(() => events.reload(world, tab));
  await perform(() => tabs.forEach((tab) => tab.view.unmount()));
  oracle.expectNothingLost(world, await drainDrafts(world, storage));
}

const kinds =
  `type type type type add remove submit submit submit submit resolve discard wait wait wait
  deliver deliver answer answer answer lose lose refetch arrive arrive refresh refresh colleague colleague
  remount reload switch load load`.split(/\s+/);
const style = fc.constantFrom("autosave", ...Object.keys(styles));
const step = fc.tuple(fc.constantFrom(...kinds), fc.constantFrom(0, 0, 0, 1), fc.nat(11));

test("two tabs and a colleague lose nothing, overwrite nothing unseen, and mix no records", async () => {
  vi.useFakeTimers();
  vi.spyOn(window, "confirm").mockReturnValue(false);
  const property = fc.asyncProperty(
    fc.tuple(style, style),
    fc.array(step, { maxLength: 50, size: "max" }),
    (tabStyles, steps) =>
      play(tabStyles, steps).finally(() => perform(() => (cleanup(), vi.clearAllTimers()))),
  );
  const first = Number(process.env.SEED ?? 1);
  for (let seed = first; seed < first + Number(process.env.RUNS ?? 60); seed++)
    await fc.assert(property, { seed, numRuns: 1, unbiased: true });
}, 3_600_000);

test.each([
  [
    "a hoped row is not taken for a colleague's",
    "optimistic",
    "colleague:8 add submit refresh lose",
  ],
  [
    "a hoped row is not taken for one that comes back",
    "optimistic",
    "add submit remove add submit deliver answer:1",
  ],
  [
    "a late answer that is accepted is not yet saved",
    "autosave",
    "type refetch wait answer refresh arrive discard",
  ],
])("%s", async (_, style, script) => {
  vi.useFakeTimers();
  vi.spyOn(window, "confirm").mockReturnValue(false);
  const steps = script.split(" ").map((word) => word.split(":"));
  await play(
    [style, "autosave"],
    steps.map(([kind, pick = 0]) => [kind, 0, Number(pick)]),
  );
});
