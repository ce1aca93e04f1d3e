import fc from "fast-check";
import { describe, expect, test } from "vitest";

import { mergeValues } from "@/registry/formwork/lib/form/engine/merge";

const options = { seed: 1, numRuns: Number(process.env.RUNS ?? 500) };
const fields = ["title", "note"];

// Every text says which record and which version it is from, so a mix cannot pass for chance.
const record = (name, id) => ({ id, title: `${name} title`, note: `${name} note` });
const ownerOf = (text) => text.split(" ")[0];

/** Some of a list's rows in any order, with some fields changed and some rows added. */
function versionOf(base, side, makeId) {
  const edits = fc.array(fc.subarray(fields), { minLength: 9, maxLength: 9 });
  const added = [0, 1].map((n) => record(`${side}${n}`, makeId(n)));
  const rows = fc.oneof(
    fc.constant(base),
    fc.subarray([...base, ...added]),
    fc.shuffledSubarray([...base, ...added]),
  );
  return fc.tuple(rows, edits).map(([rows, edits]) =>
    rows.map((row, index) => {
      const changes = edits[index].map((key) => [key, `${row[key]} ${side}`]);
      return { ...row, ...Object.fromEntries(changes) };
    }),
  );
}

function lists(hasKeys) {
  return fc.nat(5).chain((length) => {
    const base = Array.from({ length }, (_, n) => record(`old${n}`, hasKeys ? n : null));
    return fc.record({
      base: fc.constant(base),
      mine: versionOf(base, "mine", () => null),
      theirs: versionOf(base, "theirs", (n) => (hasKeys ? 100 + n : null)),
    });
  });
}

const sameRecord = (rows, row) => rows.find(({ title }) => ownerOf(title) === ownerOf(row.title));

describe.each([
  ["with keys", true],
  ["without keys", false],
])("rows %s", (_, hasKeys) => {
  const check = (assert) =>
    fc.assert(
      fc.property(lists(hasKeys), (versions) => void assert(versions, mergeValues(versions))),
      options,
    );

  test("no edit is lost", () => {
    check(({ base, mine }, merged) => {
      for (const row of mine) {
        const edited = fields.filter((key) => row[key] !== sameRecord(base, row)?.[key]);
        for (const key of edited) expect(sameRecord(merged, row)[key]).toBe(row[key]);
      }
      if (hasKeys)
        for (const row of base)
          if (!sameRecord(mine, row)) expect(sameRecord(merged, row)).toBeUndefined();
    });
  });

  test("no row mixes two records", () => {
    check(({ base, theirs }, merged) => {
      for (const row of merged) {
        expect(ownerOf(row.note)).toBe(ownerOf(row.title));
        expect(row.id).toBe(sameRecord([...base, ...theirs], row)?.id ?? null);
      }
    });
  });
});

test("with keys, untouched values follow the new data, and no record shows twice", () => {
  const property = fc.property(lists(true), ({ base, mine, theirs }) => {
    const merged = mergeValues({ base, mine, theirs });
    for (const row of theirs) {
      const [old, my] = [sameRecord(base, row), sameRecord(mine, row)];
      if (!old) expect(merged).toContainEqual(row);
      for (const key of old && my ? fields : [])
        if (my[key] === old[key]) expect(sameRecord(merged, row)[key]).toBe(row[key]);
    }
    for (const row of base) {
      const isUntouched = fields.every((key) => sameRecord(mine, row)?.[key] === row[key]);
      if (isUntouched && !sameRecord(theirs, row)) expect(sameRecord(merged, row)).toBeUndefined();
    }
    expect(new Set(merged.map(({ title }) => ownerOf(title))).size).toBe(merged.length);
  });
  fc.assert(property, options);
});

test("each field of nested groups is the user's if they changed it, and else the new data's", () => {
  const leaf = fc.constantFrom("a", "b", 0, 1, true, false, new Date(0), new Date(1));
  const group = fc.record(
    { x: leaf, inner: fc.record({ y: leaf, z: leaf }, { noNullPrototype: true }) },
    { noNullPrototype: true },
  );
  const property = fc.property(group, group, group, (base, mine, theirs) => {
    const before = structuredClone({ base, mine, theirs });
    const merged = mergeValues({ base, mine, theirs });
    for (const read of [({ x }) => x, ({ inner }) => inner.y, ({ inner }) => inner.z])
      expect(read(merged)).toEqual(read(mine) === read(base) ? read(theirs) : read(mine));
    expect({ base, mine, theirs }).toEqual(before);
  });
  fc.assert(property, options);
});

const [a, b, c] = ["a", "b", "c"].map((sku) => ({ sku, count: 1, note: "" }));

test.each([
  [
    "another key",
    "sku",
    [a, b],
    [{ ...a, count: 2 }, b, c],
    [{ ...b, note: "x" }, a],
    [{ ...b, note: "x" }, { ...a, count: 2 }, c],
  ],
  ["no key: an added row keeps the list whole", "id", [a], [a, b], [c], [a, b]],
  ["no key: a moved row keeps the list whole", "id", [a, b], [b, a], [a, b, c], [b, a]],
  [
    "no key: an edit follows its row",
    "id",
    [a, b],
    [{ ...a, count: 2 }, b],
    [c, b, a],
    [c, b, { ...a, count: 2 }],
  ],
  [
    "no key: both sides edit one row",
    "id",
    [a],
    [{ ...a, count: 2 }],
    [{ ...a, note: "x" }],
    [{ ...a, count: 2, note: "x" }],
  ],
  [
    "no key: a row is not laid over another that has taken its place",
    "id",
    [a, b],
    [{ ...a, note: "x" }, b],
    [b, c],
    [{ ...a, note: "x" }, b],
  ],
  ["plain values", "id", [1, 5], [2, 5], [1, 9], [2, 9]],
])("%s", (_, rowKey, base, mine, theirs, merged) => {
  expect(mergeValues({ base, mine, theirs }, { rowKey })).toEqual(merged);
});

test("a record's removed key stays removed, and a new one arrives", () => {
  const versions = { base: { a: 1, b: 2 }, mine: { b: 2 }, theirs: { a: 1, b: 3, c: 4 } };
  expect(mergeValues(versions)).toStrictEqual({ b: 3, c: 4 });
});
