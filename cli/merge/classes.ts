import { twMerge } from "cn";

import { cheapest, countShared } from "../likeness";

const split = (classes: string): string[] => classes.match(/\S+/g) ?? [];

/** Whether two classes set the same thing, as `h-9` and `h-10` do. */
const compete = (earlier: string, later: string): boolean =>
  earlier !== later && twMerge(earlier, later) === later;

/**
 * Makes an edit of one string of classes in the strings that it has become, class by class, since
 * their order means nothing. Where both sides have replaced a class, the app's choice stands.
 * Gives nothing if none of `next` descends from `base`, or if we changed a class that was removed.
 */
export function mergeClasses(base: string, yours: string, next: string[]): string[] | undefined {
  const [before, after] = [split(base), split(yours)];
  const added = after.filter((name) => !before.includes(name));
  const removed = before.filter((name) => !after.includes(name));
  const lists = next.map(split);
  const isRelated = (list: string[]): boolean =>
    list.some((name) => before.some((old) => old === name || compete(old, name)));
  const heirs = lists.filter(isRelated);
  if (!heirs.length) return undefined;

  const isOurs = (name: string): boolean => !before.includes(name);
  const isOverruled = (name: string): boolean => added.some((own) => compete(name, own));
  const all = heirs.flat();
  const isChanged = (old: string): boolean =>
    !all.includes(old) &&
    all.some((name) => isOurs(name) && compete(old, name) && !isOverruled(name));
  if (removed.some(isChanged)) return undefined;

  // In `cn(…)` a later string beats an earlier, so a class goes into each that has its rival.
  const chief = cheapest(heirs, (list) => -countShared(before, list));
  for (const name of added) {
    const rivals = heirs.filter((list) => list.some((other) => compete(other, name)));
    for (const list of rivals.length ? rivals : [chief]) {
      if (list.includes(name)) continue;
      const rival = list.findLastIndex((other) => compete(other, name));
      const neighbour = list.indexOf(after[after.indexOf(name) - 1]);
      const isLast = name === after.at(-1);
      const place = rival >= 0 ? rival : isLast ? -1 : neighbour;
      list.splice(place >= 0 ? place + 1 : list.length, 0, name);
    }
  }

  const stays = (name: string): boolean =>
    added.includes(name) || !(removed.includes(name) || (isOurs(name) && isOverruled(name)));
  return lists.map((list, index) =>
    heirs.includes(list) ? list.filter(stays).join(" ") : next[index],
  );
}
