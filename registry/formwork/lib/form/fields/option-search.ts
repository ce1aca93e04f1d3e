import type { Choice } from "@/registry/formwork/lib/form/fields/options";

/** Text without its case, accents and outer spaces, so that "cote" finds "Côte". */
function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .trim();
}

/** The choices whose label or keywords hold every word of `query`: whole matches first, then beginnings. */
export function searchChoices(choices: Choice[], query: string): Choice[] {
  const wanted = fold(query);
  if (!wanted) return choices;
  const words = wanted.split(/\s+/);
  const ranks: Choice[][] = [[], [], []];
  for (const choice of choices) {
    const label = fold(choice.label);
    const text = choice.keywords ? `${label} ${fold(choice.keywords.join(" "))}` : label;
    if (words.every((word) => text.includes(word)))
      ranks[label === wanted ? 0 : label.startsWith(wanted) ? 1 : 2].push(choice);
  }
  return ranks.flat();
}

/** The choice that `text` names in full, unless it could mean more than one. */
export function namedChoice(choices: Choice[], text: string): Choice | undefined {
  const wanted = fold(text);
  const named = choices.filter((choice) => !choice.disabled && fold(choice.label) === wanted);
  return named.length === 1 ? named[0] : undefined;
}
