import { isPlainObject } from "@/registry/formwork/lib/form/engine/values";

// A record cannot hold two equal keys, or a value with none. While the rows have such a key, the
// record has it with a mark at its end, so that a draft, an undo and a closed tab lose nothing.

/** One row of a key-value field. */
export interface Pair {
  key: string;
  value: unknown;
}

/** Why a row's key cannot be used, as the key of a message. */
type KeyProblem = "keyMissing" | "keyRepeated" | "keyReserved";

const MARK = "\0";

/** The rows of a record. */
export function toPairs(record: unknown): Pair[] {
  if (!isPlainObject(record)) return [];
  return Object.entries(record).map(([key, value]) => ({ key: key.split(MARK)[0], value }));
}

/** The record that some rows stand for. An empty row is left out. */
export function toRecord(pairs: Pair[]): Record<string, unknown> {
  const record = new Map<string, unknown>();
  const problems = findKeyProblems(pairs);
  for (const [index, pair] of pairs.entries()) {
    if (problems[index]) record.set(`${pair.key}${MARK}${index}`, pair.value);
    else if (!isEmptyPair(pair)) record.set(pair.key, pair.value);
  }
  return Object.fromEntries(record);
}

/** For each row, what is wrong with its key. Of keys that look alike or that `parseKey` makes equal, the later ones are. */
export function findKeyProblems(
  pairs: Pair[],
  parseKey = (key: string): unknown => key,
): (KeyProblem | undefined)[] {
  const seen = new Set<string>();
  return pairs.map((pair) => {
    if (isEmptyPair(pair)) return undefined;
    if (!pair.key.trim()) return "keyMissing";
    // An object takes this key for its prototype, and the value would be lost.
    if (pair.key === "__proto__") return "keyReserved";
    const key = String(parseKey(pair.key)).trim().replace(/\s+/g, " ");
    if (seen.has(key)) return "keyRepeated";
    seen.add(key);
    return undefined;
  });
}

function isEmptyPair({ key, value }: Pair): boolean {
  return !key.trim() && (value == null || value === "");
}
