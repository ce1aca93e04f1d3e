import { mergeFile, type Versions } from "../git";
import { likeness, wordsOf } from "../likeness";
import { mergeClasses } from "./classes";
import { pairUp } from "./lines";

// Merges lines that both sides have changed. git does it, given one word a line.

/** A word, a string, a comment or a mark, with the white space before it. */
interface Token {
  text: string;
  gap: string;
}

type Tokens = Record<keyof Versions, Token[]>;

const TOKEN =
  /(\s*)(\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\\n])*`|[\p{L}\d_$]+|\S)/gu;

const toTokens = (text: string): Token[] =>
  [...text.matchAll(TOKEN)].map(([, gap, word]) => ({ text: word, gap }));
const toText = (tokens: Token[]): string => tokens.map(({ gap, text }) => gap + text).join("");
const isSame = (a: Token, b: Token): boolean => a.text === b.text;
const isString = ({ text }: Token): boolean => /^["']./.test(text);
const unquote = ({ text }: Token): string => text.slice(1, -1);
const oneALine = (tokens: Token[]): string => tokens.map(({ text }) => `${text}\n`).join("");

/**
 * The merged text, or nothing if both sides changed the same words or words side by side.
 * `classes` holds the strings that are Tailwind classes, in any of the versions.
 */
export function mergeWords(versions: Versions, classes: Set<string>): string | undefined {
  const tokens: Tokens = {
    base: joinCalls(toTokens(versions.base)),
    yours: joinCalls(toTokens(versions.yours)),
    next: joinCalls(toTokens(versions.next)),
  };
  if (oneALine(tokens.base) === oneALine(tokens.next)) return versions.yours;
  // An edit of spaces alone, as in an element's text, has no word that could carry it.
  if (oneALine(tokens.base) === oneALine(tokens.yours)) return undefined;
  matchQuotes(tokens);
  if (!moveClassEdits(tokens, classes)) return undefined;

  const [base, yours, next] = [tokens.base, tokens.yours, tokens.next].map(oneALine);
  const end = versions.next.slice(versions.next.trimEnd().length);
  if (base === yours) return toText(tokens.next) + end;
  // Brackets and commas are alike in any code, so git would merge into lines that are unrelated.
  if (likeness(wordsOf(base), wordsOf(next)) < 0.4) return undefined;
  const { text, isClean } = mergeFile({ base, yours, next });
  const merged = isClean && withGaps(text.split("\n").slice(0, -1), tokens);
  return merged ? toText(merged) + end : undefined;
}

/** Whether two texts differ only in what formatters differ in: spaces, quotes, and marks that end things. */
export function saySame(a: string, b: string): boolean {
  const [first, second] = [a, b].map((text) =>
    toTokens(text)
      .filter((token, index, all) => !isOptional(token, all[index + 1]))
      .map((token) => (isString(token) ? `"${unquote(token)}"` : token.text))
      .join("\n"),
  );
  return first === second;
}

const isOptional = ({ text }: Token, following: Token | undefined): boolean =>
  text === ";" || (text === "," && /^[)\]}>]?$/.test(following?.text ?? ""));

/** Puts a function's name next to its first argument, which means something else to another function. */
function joinCalls(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    if (last && token.text === "(" && !token.gap && /[\w$]$/.test(last.text)) last.text += "(";
    else joined.push(token);
  }
  return joined;
}

/** Code may move from a file that was formatted to one that was not. Other quotes are then no change. */
function matchQuotes({ base, yours, next }: Tokens): void {
  const quoted = new Map(next.filter(isString).map((token) => [unquote(token), token.text]));
  for (const token of [...base, ...yours].filter(isString))
    token.text = quoted.get(unquote(token)) ?? token.text;
}

/** Makes each edit of a string of classes in `next`, and takes it out of `yours`. */
function moveClassEdits({ base, yours, next }: Tokens, classes: Set<string>): boolean {
  const [inBase, inYours, inNext] = [base, yours, next].map((tokens) =>
    tokens.filter((token) => isString(token) && classes.has(unquote(token))),
  );
  const nearest = (token: Token, others: Token[]): number =>
    Math.max(0, ...others.map((other) => likeness(wordsOf(token.text), wordsOf(other.text))));

  // With a string added or removed there is no telling which is which, and git decides.
  if (inBase.length !== inYours.length) return true;
  for (const [index, old] of inBase.entries()) {
    const edited = inYours[index];
    if (isSame(old, edited)) continue;
    const heirs = inNext.filter((token) => nearest(token, [old]) >= nearest(token, inBase));
    const merged = mergeClasses(unquote(old), unquote(edited), heirs.map(unquote));
    if (!merged) return false;
    for (const [at, heir] of heirs.entries()) {
      const quote = merged[at].includes(heir.text[0]) ? edited.text[0] : heir.text[0];
      heir.text = quote + merged[at] + quote;
    }
    edited.text = old.text;
  }
  return true;
}

/** Puts the white space back: as it is in `next`, and around the app's own words as it has it. */
function withGaps(words: string[], { yours, next }: Tokens): Token[] | undefined {
  const merged = words.map((text) => ({ text, gap: "" }));
  const [inNext, inYours] = [next, yours].map((side) => new Map(pairUp(merged, side, isSame)));

  for (const [index, token] of merged.entries()) {
    const previous = merged[index - 1];
    const ours = inNext.get(token);
    const keepsItsPlace = ours && next[next.indexOf(ours) - 1] === inNext.get(previous);
    token.gap = (keepsItsPlace ? ours : (inYours.get(token) ?? ours))?.gap ?? " ";
    if (previous?.text.startsWith("//") && !token.gap.includes("\n")) return undefined;
  }
  return merged;
}
