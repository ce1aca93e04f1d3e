import { existsSync, readFileSync } from "node:fs";
import path from "node:path";

import { listFilesBeside } from "@/scripts/example-files";
import { applyStyle, withAppImports } from "@/scripts/styles";

import type { Item, Prop, Reference } from "./build-reference";

const reference: Reference = JSON.parse(
  readFileSync(path.join(process.cwd(), ".source/reference.json"), "utf8"),
);

/** Every item, in the registry's order. */
export const { items } = reference;

/** The item with a name. */
export function getItem(name: string): Item {
  const item = items.find((candidate) => candidate.name === name);
  if (!item) throw new Error(`The registry has no item named ${name}.`);
  return item;
}

/** True for an item whose preview needs the page's whole width: a block, a table or the gallery. */
export function isWide(name: string): boolean {
  const isBlock = items.some((item) => item.name === name && item.category === "blocks");
  return isBlock || name === "fields" || name === "table-field";
}

/** The rows of a props table. */
export function getProps(file: string, type: string): Prop[] {
  const props = reference.props[`${file}#${type}`];
  if (!props) throw new Error(`No table was built for ${type}. Restart the site to build it.`);
  return props;
}

/** A file under registry/formwork, as it is there. */
export function readRawSource(file: string): string {
  return readFileSync(path.join(process.cwd(), "registry/formwork", file), "utf8");
}

/** The same file as it lands in an app: with plain classes, and the imports that a user would write. */
export function readSource(file: string): string {
  return withAppImports(applyStyle(readRawSource(file))).trimEnd();
}

/** An example's source, then that of each file beside it that it imports, such as its schema. */
export function readExample(name: string): { title?: string; code: string }[] {
  const code = readSource(`examples/${name}.tsx`);
  const beside = listFilesBeside(code, (file) =>
    existsSync(path.join(process.cwd(), "registry/formwork/examples", file)),
  );
  return [{ code }, ...beside.map((title) => ({ title, code: readSource(`examples/${title}`) }))];
}
