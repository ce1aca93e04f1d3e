const SEPARATOR = ".";

/** True when `name` is `parent` or lies inside it. The whole form is named "". */
export function isWithin(name: string, parent: string): boolean {
  if (!name.startsWith(parent)) return false;
  return !parent || name.length === parent.length || name[parent.length] === SEPARATOR;
}

/** True when one of two names lies inside the other. */
export function overlaps(a: string, b: string): boolean {
  return isWithin(a, b) || isWithin(b, a);
}

/** True for the name of a list's row, or of anything inside one. */
export function isInRow(name: string): boolean {
  return /\.\d+(\.|$)/.test(name);
}

/** The name of the group that a name is in. */
export function parentOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf(SEPARATOR), 0));
}

/** The name of a key in a group. */
export function nameIn(group: string, key: string | number): string {
  return group ? group + SEPARATOR + key : `${key}`;
}

/** The last key of a name. */
export function keyOf(name: string): string {
  return name.slice(name.lastIndexOf(SEPARATOR) + 1);
}

/** What the same field is called in every row: "items.*.price" for "items.2.price". */
export function toColumn(name: string): string {
  return name.replace(/\.\d+(?=\.|$)/g, ".*");
}
