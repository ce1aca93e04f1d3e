/** The names and Tailwind classes in some text. No formatter changes them. */
export function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\d_$]+(?:-[\p{L}\d_$]+(?:\.\d+)?)*/gu) ?? [];
}

/** How many entries two lists have in common, in any order. */
export function countShared(a: string[], b: string[]): number {
  const left = new Map<string, number>();
  for (const entry of a) left.set(entry, (left.get(entry) ?? 0) + 1);
  let shared = 0;
  for (const entry of b) {
    const count = left.get(entry);
    if (!count) continue;
    left.set(entry, count - 1);
    shared += 1;
  }
  return shared;
}

/** How many entries are in only one of two lists. */
export function distance(a: string[], b: string[]): number {
  return a.length + b.length - 2 * countShared(a, b);
}

/** From 0 for lists with nothing in common, to 1 for lists with the same entries. */
export function likeness(a: string[], b: string[]): number {
  return 1 - distance(a, b) / (a.length + b.length || 1);
}

/** The first of the candidates that cost least. */
export function cheapest<T>(candidates: readonly T[], costOf: (candidate: T) => number): T {
  const costs = candidates.map(costOf);
  return candidates[costs.indexOf(costs.reduce((a, b) => Math.min(a, b), Infinity))];
}
