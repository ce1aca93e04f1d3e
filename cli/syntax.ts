import { parse as parseWithBabel, type ParserPlugin } from "@babel/parser";
import * as t from "@babel/types";

/** A file's syntax tree, or nothing if it has a syntax error. */
export function parse(file: string, text: string): t.File | undefined {
  // `<T>(value) => …` is a type parameter only where there is no JSX.
  const jsx: ParserPlugin[] = /\.[cm]?ts$/.test(file) ? [] : ["jsx"];
  try {
    return parseWithBabel(text, { sourceType: "module", plugins: ["typescript", ...jsx] });
  } catch {
    return undefined;
  }
}

/** The strings that hold Tailwind classes: those in a `className`, or in a call of `cn`. */
export function findClassStrings(tree: t.File): t.StringLiteral[] {
  const found = new Set<t.StringLiteral>();
  t.traverseFast(tree, (node) => {
    const holdsClasses = t.isJSXAttribute(node)
      ? t.isJSXIdentifier(node.name) && /^classNames?$/.test(node.name.name)
      : t.isCallExpression(node) && t.isIdentifier(node.callee, { name: "cn" });
    if (!holdsClasses) return;
    t.traverse(node, (inner, ancestors) => {
      // In `size === "sm" && "h-8"`, the first is no class.
      const isCompared = t.isBinaryExpression(ancestors.at(-1)?.node);
      if (t.isStringLiteral(inner) && !isCompared) found.add(inner);
    });
  });
  return [...found];
}

/** The classes of a string, in an order that does not depend on who sorted them. */
export function sortClasses(classes: string): string {
  return [...new Set(classes.match(/\S+/g))].sort().join(" ");
}

/** What a file says, whatever a formatter has done to it. */
export interface Meaning {
  code: string;
  comments: string;
}

const LAYOUT = /^(start|end|loc|range|extra|errors|\w*[cC]omments)$/;

/** Two files mean the same if they differ only in layout, quotes, or the order of classes or imports. */
export function meaningOf(file: string, text: string): Meaning | undefined {
  const tree = parse(file, text);
  if (!tree) return undefined;
  for (const literal of findClassStrings(tree)) literal.value = sortClasses(literal.value);

  const { directives, body } = tree.program;
  const imports = body
    .filter((node) => t.isImportDeclaration(node))
    .flatMap(({ source, specifiers }) =>
      specifiers.length
        ? specifiers.map((name) => [source.value, "imported" in name && name.imported, name.local])
        : [[source.value]],
    );
  const rest = body.filter((node) => !t.isImportDeclaration(node));
  const comments = (tree.comments ?? []).map((comment) => comment.value);
  return {
    code: print([directives, imports.map(print).sort(), rest]),
    comments: comments.join("").replace(/[\s*]/g, ""),
  };
}

function print(nodes: unknown): string {
  return JSON.stringify(nodes, function (this: t.Node, key: string, value: unknown): unknown {
    if (LAYOUT.test(key)) return undefined;
    if (key === "children") return joinText(this as t.JSXElement);
    if (Array.isArray(value)) return value.filter((node) => !t.isEmptyStatement(node));

    let node = value as t.Node;
    while (t.isTSParenthesizedType(node)) node = node.typeAnnotation;
    if (key !== "key" || ("computed" in this && this.computed)) return node;
    // A formatter may add or drop the quotes of a property's name.
    if (t.isIdentifier(node)) return node.name;
    return "value" in node ? String(node.value) : node;
  });
}

/** An element's children as React gets them, since a line may break at a space by way of `{" "}`. */
function joinText(element: t.JSXElement): (t.Node | string)[] {
  const children: (t.Node | string)[] = [];
  for (const child of t.react.buildChildren(element) as t.Node[]) {
    const last = children.at(-1);
    if (!t.isStringLiteral(child)) children.push(child);
    else if (typeof last === "string") children[children.length - 1] = last + child.value;
    else children.push(child.value);
  }
  return children;
}
