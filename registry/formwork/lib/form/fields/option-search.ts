import type { Choice } from "@/registry/formwork/lib/form/fields/options";
import { toLatinDigits } from "@/registry/formwork/lib/form/formats/digits";

// Letters that Unicode does not take apart, with what people type for them.
const lookalikes: Record<string, string> = {
  ı: "i",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  ħ: "h",
  þ: "th",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ς: "σ",
};

/** Text as people type it, so that "cote" finds "Côte", "lodz" "Łódź", and "o’b" "O'Brien". */
function fold(text: string): string {
  return (
    toLatinDigits(text)
      .replace(/[‘’ʼʻ`´]/g, "'")
      .normalize("NFKD")
      .toLowerCase()
      // Accents, and the vowel marks of Hebrew and Arabic.
      .replace(/[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g, "")
      .replace(/[^ -~]/g, (letter) => lookalikes[letter] ?? letter)
      .replace(/\p{Pd}/gu, " ")
      .replace(/\s+/g, " ")
      .trim()
  );
}

/** Text without its case and outer spaces. */
function simplify(text: string): string {
  return text.normalize().toLowerCase().trim();
}

/** True when text is an option's value as a code, such as the "US" that autofill gives. */
function isCodeOf({ key }: Choice, text: string): boolean {
  return key === text.trim() && /^[A-Z]{2,3}$/.test(key);
}

/** The choices whose label or keywords hold every word of `query`: whole matches first, then beginnings. */
export function searchChoices(choices: Choice[], query: string): Choice[] {
  const wanted = fold(query);
  if (!wanted) return choices;
  const words = wanted.split(/\s+/);
  const ranks: Choice[][] = [[], [], [], []];
  for (const choice of choices) {
    const label = fold(choice.label);
    const text = choice.keywords ? `${label} ${fold(choice.keywords.join(" "))}` : label;
    if (isCodeOf(choice, query) || simplify(choice.label) === simplify(query))
      ranks[0].push(choice);
    else if (words.every((word) => text.includes(word)))
      ranks[label === wanted ? 1 : label.startsWith(wanted) ? 2 : 3].push(choice);
  }
  return ranks.flat();
}

/**
 * The choice that `text` names in full, unless it could mean more than one. Where any text is a value
 * too, only case may differ: "bán" is not "bàn".
 */
export function namedChoice(choices: Choice[], text: string, isFree?: boolean): Choice | undefined {
  const tests: ((choice: Choice) => boolean)[] = [
    ({ label }) => simplify(label) === simplify(text),
  ];
  const wanted = fold(text);
  if (!isFree)
    tests.push(
      ({ label }) => fold(label) === wanted,
      (choice) => isCodeOf(choice, text),
    );
  for (const test of tests) {
    const named = choices.filter((choice) => !choice.disabled && test(choice));
    if (named.length > 0) return named.length === 1 ? named[0] : undefined;
  }
}
