import type { Post } from "@/registry/formwork/lib/form/server/post-tree";
import { isSecretName } from "@/registry/formwork/lib/form/shared/secret-names";

/**
 * The texts that must not be sent back in a page: those of password and code fields, of names
 * that sound secret, and of `names`. They are kept by text, which also covers "type it again".
 */
export function findSecrets(root: Post, names: string[] = []): Set<unknown> {
  const secrets = new Set<unknown>();

  function visit(post: Post, path: string[], isSecret: boolean): void {
    isSecret ||= post.secret !== undefined || names.some((name) => matches(name, path));
    if (isSecret || (post.values.length && isSecretName(path.join(".")))) {
      for (const value of post.values) if (value) secrets.add(value);
    }
    for (const [key, part] of post.parts ?? []) visit(part, [...path, key], isSecret);
  }
  visit(root, [], false);
  return secrets;
}

function matches(name: string, path: string[]): boolean {
  const keys = name.split(".");
  return keys.length === path.length && keys.every((key, at) => key === "*" || key === path[at]);
}
