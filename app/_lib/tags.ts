/** A self-closing component on a line of its own in a page, such as `<Install item="form" />`. */
export interface Tag {
  name: string;
  attributes: Record<string, string>;
}

// Fences are matched too, so that a tag inside one is passed over.
const pattern = /^(`{3,})[^]*?^\1$|^<([A-Z]\w*)((?:\s+\w+=(?:"[^"]*"|'[^']*'))*)\s*\/>$/gm;

/** Replaces each tag of a page with what `expand` gives for it, if it gives anything. */
export function replaceTags(mdx: string, expand: (tag: Tag) => string | undefined): string {
  return mdx.replace(pattern, (text, fence?: string, name = "", rest = "") => {
    if (fence) return text;
    const pairs = [...rest.matchAll(/(\w+)=(["'])(.*?)\2/g)].map(([, key, , value]) => [
      key,
      value,
    ]);
    return expand({ name, attributes: Object.fromEntries(pairs) }) ?? text;
  });
}

/** The attributes of each tag of one kind in a page. */
export function findTags(mdx: string, name: string): Tag["attributes"][] {
  const found: Tag["attributes"][] = [];
  replaceTags(mdx, (tag) => void (tag.name === name && found.push(tag.attributes)));
  return found;
}
