import type { PathsOf } from "@/registry/formwork/lib/form/paths";

type AnyRow<Path> = Path extends `${infer Key}.${infer Rest}`
  ? `${AnyRow<Key>}.${AnyRow<Rest>}`
  : Path extends `${number}`
    ? "*"
    : Path & string;

/** A dotted name. In it, `*` is any row, and a leading `**` is any depth. */
export type PathPattern<Values> = unknown extends Values
  ? string
  : PathsOf<Values> | AnyRow<PathsOf<Values>> | `**.${string}`;

/** The entry whose pattern fits a name. The most exact one wins. */
export function overrideFor<Entry>(
  overrides: Partial<Record<string, Entry>>,
  name: string,
): Entry | undefined {
  const keys = name.split(".");
  const fits = (pattern: string): boolean => {
    const parts = pattern.replace(/^\*\*\./, "").split(".");
    const end = pattern.startsWith("**") ? keys.slice(-parts.length) : keys;
    return (
      parts.length === end.length &&
      parts.every((part, index) => part === "*" || part === end[index])
    );
  };
  // Each key that a pattern does not spell out counts against it, and `**` more than all of them.
  const vagueness = (pattern: string): number => {
    const spelled = pattern.split(".").filter((part) => !part.startsWith("*"));
    return keys.length - spelled.length + (pattern.startsWith("**") ? keys.length + 1 : 0);
  };
  const [best] = Object.keys(overrides)
    .filter(fits)
    .sort((a, b) => vagueness(a) - vagueness(b));
  return best === undefined ? undefined : overrides[best];
}
