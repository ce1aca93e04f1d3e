import { isDeepStrictEqual as isEqual } from "node:util";

// A plain account of what an edit page holds, with none of Formwork's code. A row has a `uid` from
// the moment it exists, so the model never has to work out which row is which.

const scalars = ["rev", "name", "gift", "count", "note"];
const find = (rows, { uid }) => rows.find((row) => row.uid === uid);

export const totalOf = ({ count }) => (typeof count === "number" ? count * 2 : null);

/** Values as the form holds them. */
export function toFormValues(values) {
  const rows = values.rows.map(({ id, title }) => ({ id, title }));
  return { ...values, total: totalOf(values), rows };
}

export const isSame = (a, b) => isEqual(toFormValues(a), toFormValues(b));

export function isValid({ name, gift, count, note, rows }) {
  const isNoteValid = !gift || note.length !== 1;
  return name !== "" && typeof count !== "string" && isNoteValid && rows.every((row) => row.title);
}

/** What `onSubmit` should get. */
export function toOutput(values) {
  const { count, note, total, rows, ...rest } = toFormValues(values);
  return {
    ...rest,
    count: count ?? undefined,
    total: total ?? undefined,
    note: (values.gift && note) || undefined,
    rows: rows.map(({ id, title }) => ({ id: id ?? undefined, title })),
  };
}

/** The user's changes since `base`, over new data. */
export function merge(base, mine, theirs) {
  const pick = (key) => [key, mine[key] === base[key] ? theirs[key] : mine[key]];
  return {
    ...Object.fromEntries(scalars.map(pick)),
    rows: mergeRows(base.rows, mine.rows, theirs.rows),
  };
}

function mergeRows(base, mine, theirs) {
  if (isEqual(base, mine)) return theirs;
  const isEdited = (row) => row.title !== find(base, row)?.title;
  const myRows = mine.filter((row) => find(theirs, row) || isEdited(row));
  const theirRows = theirs.filter((row) => find(mine, row) || !find(base, row));
  const order = (rows, others) => rows.filter((row) => find(others, row)).map(({ uid }) => uid);
  const isReordered = !isEqual(order(mine, base), order(base, mine));

  const [first, second] = isReordered ? [myRows, theirRows] : [theirRows, myRows];
  const rows = [...first];
  for (const [index, row] of second.entries()) {
    if (find(first, row)) continue;
    const next = second.slice(index).find((later) => find(first, later));
    rows.splice(next ? rows.indexOf(find(rows, next)) : rows.length, 0, row);
  }
  return rows.map((row) => {
    const [my, their] = [find(mine, row), find(theirs, row)];
    return my && isEdited(my) ? { ...(their ?? my), title: my.title } : their;
  });
}
