import { INVALID } from "@/registry/formwork/lib/form/validation/result";
import { getAt, isContainer, type Path } from "@/registry/formwork/lib/form/shared/values";

/** What a rule sees of a group that it only passes through on its way to a field. */
export const GROUP = Symbol();

/** A path that a rule has read, and what it saw there. */
export type Read = [path: Path, seen: unknown];

/** Looks at a part of a value. Unless `whole`, a group's contents are not looked at. */
export function look(root: unknown, path: Path, whole: boolean): Read {
  const value = getAt(root, path);
  return [path, whole || !isContainer(value) ? value : GROUP];
}

/** Wraps a value so that each read is added to `reads`. Those are a rule's dependencies. */
export function track(root: unknown, reads: Read[], path: Path = []): unknown {
  const value = getAt(root, path);
  reads.push(look(root, path, false));
  if (value === INVALID) throw INVALID;
  if (!isContainer(value)) return value;

  // Each part is wrapped once and kept in the copy, so that `indexOf` and `sort` work.
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<PropertyKey, unknown>;
  const wrapped = new Set<PropertyKey>();
  const wrap = (key: PropertyKey): typeof copy => {
    if (typeof key === "string" && !wrapped.has(key)) {
      const part = track(root, reads, [...path, key]);
      if (isContainer(part)) copy[key] = part;
      wrapped.add(key);
    }
    return copy;
  };
  return new Proxy(copy, {
    get: (_, key) => wrap(key)[key],
    has: (_, key) => key in wrap(key),
    ownKeys() {
      reads.push([path, value]);
      return Reflect.ownKeys(copy);
    },
  });
}
