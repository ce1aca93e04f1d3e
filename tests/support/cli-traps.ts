import { readFileSync } from "node:fs";
import path from "node:path";

import { __unstable__loadDesignSystem as loadDesignSystem } from "tailwindcss";
import ts from "typescript";

import { root } from "../../scripts/registry";
import { importsIn } from "./built-registry";

const tailwind = await loadDesignSystem(
  ["node_modules/tailwindcss/theme.css", "app/theme.css"]
    .map((file) => readFileSync(path.join(root, file), "utf8").replace(/^@import .*/gm, ""))
    .join("\n"),
);

const attributeAround = (node: ts.Node): string | undefined =>
  ts.findAncestor(node, ts.isJsxAttribute)?.name.getText();

/** Whether a string stands where the CLI gives it the app's Tailwind prefix. */
function getsPrefix(node: ts.Node): boolean {
  if (!ts.isStringLiteral(node)) return false;
  const { parent } = node;
  if (attributeAround(node) === "classNames") return ts.isPropertyAssignment(parent);
  if (attributeAround(node) !== "className") return false;
  const call =
    ts.isConditionalExpression(parent) || ts.isBinaryExpression(parent) ? parent.parent : parent;
  return (
    ts.isJsxAttribute(parent) || (ts.isCallExpression(call) && call.expression.getText() === "cn")
  );
}

function holdsClasses(node: ts.Node, text: string): boolean {
  const words = text.split(/\s+/).filter(Boolean);
  const isClass = tailwind.candidatesToCss(words).map(Boolean);
  if (attributeAround(node) === "className") {
    const compared =
      ts.isBinaryExpression(node.parent) && /==/.test(node.parent.operatorToken.getText());
    return !compared && isClass.includes(true);
  }
  // One plain word, such as "hidden", or an attribute such as data-slot, is a class only by chance.
  return !ts.isJsxAttribute(node.parent) && /[-:]/.test(text) && isClass.every(Boolean);
}

/** The ways in which the shadcn CLI would damage a file as it installs it. */
export function trapsIn(fileName: string, source: string): string[] {
  const file = ts.createSourceFile(fileName, source, ts.ScriptTarget.Latest, true);
  const traps: string[] = [];

  if (ts.getLeadingCommentRanges(source, 0))
    traps.push("a comment before the first statement is lost");
  if (/^\s*["']use client["'](?!;)/m.test(source)) traps.push('"use client" needs its semicolon');

  for (const specifier of importsIn(source)) {
    // The CLI matches these words anywhere in a path, and as the start of a longer name too.
    if (/^@\/registry\/formwork\/\w+.*\/(ui|lib|hooks|components|src|index$)/.test(specifier))
      traps.push(`the path ${specifier} is rewritten wrongly`);
    if (specifier.startsWith("../")) traps.push(`${specifier} does not follow the app's folders`);
  }

  (function visit(node: ts.Node): void {
    if (ts.isIdentifier(node) && node.text === "asChild") traps.push("asChild becomes render");
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) {
      if (/\bcn-[a-z]/.test(node.text)) traps.push(`a cn-* class is stripped from "${node.text}"`);
      // A quoted name in a selector, as in [class*='size-'], means the same without its quotes.
      if (getsPrefix(node) && /['"]/.test(node.text.replace(/='[a-z][\w-]*'\]/g, "")))
        traps.push(
          `quotes are stripped under a Tailwind prefix: ${node.text.match(/\S*['"]\S*/g)}`,
        );
      if (!getsPrefix(node) && holdsClasses(node, node.text))
        traps.push(`"${node.text}" gets no Tailwind prefix: put it directly in className or cn()`);
    }
    ts.forEachChild(node, visit);
  })(file);
  return traps;
}
