import { getAt, isContainer, type Path } from "@/registry/formwork/lib/form/values";

/** Stands for a value that is invalid, and is thrown at a rule that reads one. */
export const INVALID = Symbol("invalid");
const GROUP = Symbol("group");

/** A value that a rule is given, with the names inside it that the rule may not read. */
export interface Subject {
  value: unknown;
  path: Path;
  invalid?: Set<string>;
}

/** One value that a rule has read. */
export interface Read {
  name: string;
  /** The path from the rule's subject. */
  path: Path;
  seen: unknown;
  /** The rule only passed through this group on its way to a field. */
  passing: boolean;
}

/** Looks at a part of the subject. Unless `whole`, a group's contents are not looked at. */
export function look(subject: Subject, path: Path, whole: boolean): Read {
  const name = [...subject.path, ...path].join(".");
  const value = getAt(subject.value, path);
  const seen = subject.invalid?.has(name) ? INVALID : !whole && isContainer(value) ? GROUP : value;
  return { name, path, seen, passing: seen === GROUP };
}

/** Makes the same reads of another subject. */
export function reread(reads: Read[], subject: Subject): Read[] {
  return reads.map((read) => look(subject, read.path, !read.passing));
}

/** Wraps the subject so that each read is added to `reads`. Those are the rule's dependencies. */
export function track(subject: Subject, reads: Read[], path: Path = []): unknown {
  const value = getAt(subject.value, path);
  const note = (at: Path, whole: boolean): void => {
    const read = look(subject, at, whole);
    reads.push(read);
    if (read.seen === INVALID) throw INVALID;
  };
  if (!isContainer(value)) {
    if (!path.length) note(path, true);
    return value;
  }

  // A part is wrapped once, so that `rows.indexOf(row)` finds it.
  const parts = new Map<PropertyKey, unknown>();
  return new Proxy(Array.isArray(value) ? [...value] : { ...value }, {
    get(target, key) {
      if (key in target && !Object.hasOwn(target, key)) return Reflect.get(target, key);
      if (typeof key === "string" && !parts.has(key)) {
        note([...path, key], false);
        parts.set(key, track(subject, reads, [...path, key]));
      }
      return parts.get(key);
    },
    set(target, key, part) {
      parts.set(key, part);
      return Reflect.set(target, key, part);
    },
    has(target, key) {
      if (typeof key === "string") note([...path, key], false);
      return key in target;
    },
    ownKeys(target) {
      note(path, true);
      return Reflect.ownKeys(target);
    },
  });
}
