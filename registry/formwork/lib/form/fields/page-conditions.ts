import { set, type FieldValues } from "react-hook-form";

import type { PageEntry } from "@/registry/formwork/lib/form/engine/protocol";
import {
  getPageNotes,
  getSchema,
  getStartingValue,
  getValues,
  hasPlaceFor,
  type Condition,
  type FormStore,
  type PageField,
  type PageNotes,
} from "@/registry/formwork/lib/form/engine/store";
import {
  copyValue,
  isContainer,
  isPlainObject,
  nameIn,
  parentOf,
} from "@/registry/formwork/lib/form/engine/values";
import { choicesOf } from "@/registry/formwork/lib/form/formats/limits";

// The action that gets a post cannot call a `when`. So the server's HTML says which values its
// conditions have read, and a post that changes one comes back with the fields that then show.

type When = Condition["when"];
type Whens = Map<Condition, When>;

const whensByPage = new WeakMap<PageNotes, Whens>();

/** Notes a condition that a server is rendering. */
export function noteCondition(store: FormStore, condition: Condition, when: When): void {
  const notes = getPageNotes(store);
  const whens = whensByPage.get(notes) ?? new Map<Condition, When>();
  whensByPage.set(notes, whens.set(condition, when));
  notes.judge = () => judge(store, notes.fields, whens);
}

function judge(
  store: FormStore,
  fields: PageField[],
  whens: Whens,
): ReturnType<Required<PageNotes>["judge"]> {
  const values = copyValue(getValues(store));
  const ended = new Set<Condition>();
  const isEnded = (condition?: Condition): boolean =>
    !!condition && (ended.has(condition) || isEnded(condition.parent));
  const isOff = ({ scope }: PageField): boolean => !!scope.hidden || isEnded(scope.condition);

  // A hidden value is blank, which may end another condition.
  let hidden = new Set<string>();
  for (let count = -1; count < ended.size;) {
    count = ended.size;
    hidden = listHidden(fields, isOff);
    for (const name of hidden) {
      const schema = hasPlaceFor(values, name) && getSchema(store, name);
      if (schema) set(values, name, getStartingValue(schema, null));
    }
    for (const [condition, when] of whens) if (ask(when, values) === false) ended.add(condition);
  }

  const asked: PageEntry["asked"] = {};
  for (const [condition, when] of whens) {
    if (isEnded(condition.parent)) continue;
    const names = listReads(when, values).filter((name) => getSchema(store, name));
    for (const name of names) {
      const alike = names.length === 1 ? listAlike(store, when, values, name) : [];
      asked[name] = alike.filter((choice) => asked[name]?.includes(choice) ?? true);
    }
  }
  return { hidden, asked };
}

/** The names that show in no field: neither in their own, nor in one inside them. */
function listHidden(fields: PageField[], isOff: (field: PageField) => boolean): Set<string> {
  const hidden = new Set(fields.map(({ name }) => name));
  for (const field of fields) {
    if (isOff(field)) continue;
    for (let name = field.name; name; name = parentOf(name)) hidden.delete(name);
  }
  return hidden;
}

/** The choices for the one value that `when` reads, under which it gives the same answer. */
function listAlike(store: FormStore, when: When, values: FieldValues, name: string): unknown[] {
  const answer = ask(when, values);
  return choicesOf(getSchema(store, name)!).filter((choice) => {
    const other = copyValue(values);
    set(other, name, choice);
    return ask(when, other) === answer && listReads(when, other).length === 1;
  });
}

/** The names that `when` reads. A list of plain values counts as one. */
function listReads(when: When, values: FieldValues): string[] {
  const names = new Set<string>();
  const watch = (group: FieldValues, at: string): FieldValues =>
    new Proxy(group, {
      get(target, key) {
        const value: unknown = Reflect.get(target, key);
        if (typeof key !== "string" || typeof value === "function") return value;
        if (isPlainObject(value) || (Array.isArray(value) && value.some(isContainer)))
          return watch(value, nameIn(at, key));
        names.add(nameIn(at, key));
        return value;
      },
    });
  ask(when, watch(values, ""));
  return [...names];
}

function ask(when: When, values: FieldValues): boolean | undefined {
  try {
    return !!when(values);
  } catch {
    // These are not the values that it has rendered with.
    return undefined;
  }
}
