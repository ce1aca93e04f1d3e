import { getAt, isContainer, type Path } from "@/registry/formwork/lib/form/shared/values";
import { INVALID, type Dependency } from "@/registry/formwork/lib/form/validation/result";

// A rule names no dependencies. It is given a proxy of the values, which records what it reads.

/** What a rule sees of a group that it only passes through on its way to a field. */
export const GROUP = Symbol();

/** Reads a dependency again, from new values. */
export function readDependency(root: unknown, [path, seen]: Dependency): Dependency {
  const value = getAt(root, path);
  return [path, seen === GROUP && isContainer(value) ? GROUP : value];
}

/** True when a rule has read a field that did not parse, so that it has nothing to say yet. */
export function hasInvalidDependency(dependencies: Dependency[]): boolean {
  return dependencies.some(([, seen]) => seen === INVALID);
}

/** Wraps a value so that each read is added to `dependencies`. Reading `INVALID` throws. */
export function trackReads(root: unknown, dependencies: Dependency[], path: Path = []): unknown {
  const value = getAt(root, path);
  dependencies.push([path, isContainer(value) ? GROUP : value]);
  if (value === INVALID) throw INVALID;
  if (!isContainer(value)) return value;

  // Each part is wrapped once and kept in the copy, so that `indexOf` and `sort` work.
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<PropertyKey, unknown>;
  const trackedKeys = new Set<PropertyKey>();
  function trackKey(key: PropertyKey): void {
    if (typeof key !== "string" || trackedKeys.has(key)) return;
    const part = trackReads(root, dependencies, [...path, key]);
    if (isContainer(part)) copy[key] = part;
    trackedKeys.add(key);
  }

  return new Proxy(copy, {
    get(_, key) {
      trackKey(key);
      return copy[key];
    },
    has(_, key) {
      trackKey(key);
      return key in copy;
    },
    ownKeys() {
      dependencies.push([path, value]);
      return Reflect.ownKeys(copy);
    },
  });
}
