import type { Post } from "@/registry/formwork/lib/form/post-tree";

const secretWords =
  /pass(word|wd|code|phrase)|\b(pass|pwd?|pin|otp|totp|cvc|cvv|csc|ssn|secret|token|api key|(card|cc) number|(one time|security|verification) code)\b/;

/** Spaces out the words of a key such as "newPin" or "card_number". */
function wordsIn(key: string): string {
  return key
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .replace(/[^a-z]+/gi, " ")
    .toLowerCase();
}

/**
 * The texts that must not be sent back in a page: those of password and code fields, of names
 * that sound secret, and of `names`. They are kept by text, which also covers "type it again".
 */
export function findSecrets(root: Post, names: string[] = []): Set<unknown> {
  const secrets = new Set<unknown>();

  function visit(post: Post, path: string[], isSecret: boolean): void {
    isSecret ||= post.secret !== undefined || names.some((name) => matches(name, path));
    if (isSecret) for (const value of post.values) if (value) secrets.add(value);
    for (const [key, part] of post.parts ?? []) {
      // With the key before it, so that `card.number` is found too.
      const words = wordsIn(`${path.at(-1)?.slice(-20) ?? ""} ${key}`);
      visit(part, [...path, key], isSecret || secretWords.test(words));
    }
  }
  visit(root, [], false);
  return secrets;
}

function matches(name: string, path: string[]): boolean {
  const keys = name.split(".");
  return keys.length === path.length && keys.every((key, at) => key === "*" || key === path[at]);
}
