import { isSecretText, type SecretNames } from "@/registry/formwork/lib/form/engine/protocol";
import { nameIn } from "@/registry/formwork/lib/form/engine/values";
import type { Post } from "@/registry/formwork/lib/form/server/post-tree";

/**
 * The texts that must not be sent back in a page: those of fields that are marked secret, and those
 * that `names` or their own name make so. They are kept by text, which also covers "type it again".
 */
export function findSecrets(root: Post, names: SecretNames): Set<unknown> {
  const secrets = new Set<unknown>();

  function visit(post: Post, name: string, isInSecret: boolean): void {
    const isMarked = isInSecret || post.secret !== undefined;
    for (const text of [...post.values, post.value]) {
      if (typeof text !== "string" || !text) continue;
      if (isMarked || isSecretText(name, text, names)) secrets.add(text);
    }
    for (const [key, part] of post.parts ?? []) visit(part, nameIn(name, key), isMarked);
  }
  visit(root, "", false);
  return secrets;
}
