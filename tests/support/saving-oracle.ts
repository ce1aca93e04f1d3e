import { expect } from "vitest";

// A small versioned server, and an account of every text that anyone has typed, with none of Formwork's
// code. Each text is unique and names its record, as "r1t7" does, so it can be followed wherever it goes.

export const listTexts = (anything) => JSON.stringify(anything ?? null).match(/r\dt\d+/g) ?? [];

export function createWorld() {
  let count = 0;
  const world = {
    records: {},
    /** The texts that the server has ever held, and who wrote each. */
    writers: new Map(),
    /** Who took each text away. */
    removers: new Map(),
    /** The texts that the person has typed, and has not given up. */
    owed: new Set(),
    /** The texts that the person has had before their eyes. */
    seen: new Set(),
    newText: (id) => `r${id}t${++count}`,
    newId: () => ++count + 100,
  };
  for (const id of [1, 2]) {
    const [a, b, first, second] = Array.from({ length: 4 }, () => world.newText(id));
    const rows = [first, second].map((text) => ({ id: world.newId(), text }));
    store(world, { id, version: 0, a, b, rows }, "colleague");
  }
  return world;
}

function store(world, record, writer) {
  const texts = listTexts(record);
  for (const text of listTexts(world.records[record.id]))
    if (!texts.includes(text)) world.removers.set(text, writer);
  for (const text of texts)
    if (!listTexts(world.records[record.id]).includes(text)) world.writers.set(text, writer);
  const rows = record.rows.map((row) => ({ ...row, id: row.id ?? world.newId() }));
  world.records[record.id] = { ...record, rows, version: record.version + 1 };
}

export const read = (world, id) => structuredClone(world.records[id]);

/** A PUT to one record's address. It is refused unless it was made from the stored version. */
export function put(world, id, data, writer) {
  expect(data.id, "a record goes to its own address").toBe(id);
  expectOnlyRecord(data, id);
  const before = world.records[id];
  if (data.version !== before.version) return { isStored: false, record: read(world, id) };
  for (const text of listTexts(before)) {
    if (!listTexts(data).includes(text))
      expect(world.seen, `${text} is not overwritten unseen`).toContain(text);
  }
  store(world, data, writer);
  return { isStored: true, record: read(world, id) };
}

/** The second editor changes a field or a row, adds a row or removes one. */
export function editAsColleague(world, id, pick) {
  const record = read(world, id);
  const text = world.newText(id);
  const edits = [
    () => (record.a = text),
    () => (record.b = text),
    () => record.rows.length > 0 && (record.rows[0].text = text),
    () => record.rows.push({ text }),
    () => record.rows.pop(),
  ];
  edits[pick % edits.length]();
  store(world, record, "colleague");
}

export function expectOnlyRecord(anything, id) {
  const strays = listTexts(anything).filter((text) => !text.startsWith(`r${id}`));
  expect(strays, `nothing of another record reaches record ${id}`).toEqual([]);
}

/** Whatever the person has typed is saved, or is still to be found in one of these places. */
export function expectNothingLost(world, places) {
  const found = new Set(listTexts(places));
  const lost = [...world.owed].filter((text) => !world.writers.has(text) && !found.has(text));
  expect(lost, "nothing typed is lost").toEqual([]);
}

/** A form that says "saved" shows what the server has, but for what others have done since it last heard. */
export function expectSaved(world, id, shown, writer) {
  const [held, texts] = [listTexts(world.records[id]), listTexts(shown)];
  const unsaved = texts.filter(
    (text) => !held.includes(text) && (world.removers.get(text) ?? writer) === writer,
  );
  const unshown = held.filter(
    (text) => !texts.includes(text) && world.writers.get(text) === writer,
  );
  expect({ unsaved, unshown }, '"saved" shows only what is').toEqual({ unsaved: [], unshown: [] });
}
