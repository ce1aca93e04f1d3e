import { formwork, type Style } from "../registry/styles/formwork";
import { luma } from "../registry/styles/luma";
import { lyra } from "../registry/styles/lyra";
import { maia } from "../registry/styles/maia";
import { mira } from "../registry/styles/mira";
import { nova } from "../registry/styles/nova";
import { rhea } from "../registry/styles/rhea";
import { sera } from "../registry/styles/sera";
import { vega } from "../registry/styles/vega";

// The components hold `cn-*` placeholders where styles differ. This file turns them into plain classes.

/** shadcn's eight looks. */
export const looks = { vega, nova, maia, lyra, mira, luma, rhea, sera };

/** What the `style` of a components.json stands for. */
export interface Flavour {
  look: Style;
  /** The app's own components import from `radix-ui`, and two copies of Radix do not mix well. */
  usesRadixUi?: boolean;
}

/** Every `style` that a components.json can hold. */
export const flavours = new Map<string, Flavour>([
  ...["base", "radix", "aria"].flatMap((library) =>
    Object.entries(looks).map(([name, look]): [string, Flavour] => [
      `${library}-${name}`,
      { look, usesRadixUi: library === "radix" },
    ]),
  ),
  ...["new-york", "new-york-v4", "default"].map((name): [string, Flavour] => [
    name,
    { look: vega, usesRadixUi: true },
  ]),
]);

/** What to say of a style that is not among them. */
export function describeUnknownStyle(style: string): string {
  return `Formwork has no style named "${style}". It has: ${[...flavours.keys()].join(", ")}.`;
}

// Such as `hover:cn-ring`. Variants are sought only at the start of a word, which keeps this linear.
const PLACEHOLDER = /((?<![^\s"])[^\s"]*:)?\bcn-([a-z-]+)/g;

/** A source file as an app gets it. With no flavour, that is in Formwork's own look. */
export function applyStyle(source: string, flavour: Flavour = { look: formwork }): string {
  const styled = source.replace(PLACEHOLDER, (_, variants = "", key: string) => {
    const classes = flavour.look[key as keyof Style];
    if (!classes) throw new Error(`No style has classes for cn-${key}.`);
    return classes.replace(/\S+/g, (name) => variants + name);
  });
  if (!flavour.usesRadixUi) return styled;
  return styled.replace(
    /^import \* as ((\w+)Primitive) from "@radix-ui\/react-[a-z-]+";/gm,
    'import { $2 as $1 } from "radix-ui";',
  );
}

/** Where a file under registry/formwork lands in an app with the default aliases. */
export function installedPath(file: string): string {
  return file.replace(/^blocks\//, "components/");
}

/** Source with the import paths that it has in such an app. */
export function withAppImports(source: string): string {
  return source.replace(
    /"@\/registry\/formwork\/([^"]+)"/g,
    (_, file) => `"@/${installedPath(file)}"`,
  );
}

/** The parts of a built item, or of the index's entry for it, that differ by style. */
interface StyledItem {
  dependencies?: string[];
  files: { path: string; content?: string }[];
}

/** A built item in a flavour. `read` gives a file's source, with its placeholders. */
function styleItem<Item extends StyledItem>(
  item: Item,
  read: (file: string) => string,
  flavour?: Flavour,
): Item {
  const packages = item.dependencies?.map((name) =>
    flavour?.usesRadixUi && name.startsWith("@radix-ui/") ? "radix-ui" : name,
  );
  return {
    ...item,
    dependencies: packages && [...new Set(packages)],
    files: item.files.map((file) => {
      if (!file.content || !/\.tsx?$/.test(file.path)) return file;
      const content = applyStyle(read(file.path), flavour);
      // An assistant reads an example as it is served, and would copy its imports.
      return {
        ...file,
        content: file.path.includes("/examples/") ? withAppImports(content) : content,
      };
    }),
  };
}

/** A file of the built registry in a flavour: an item, or the index of them all. */
export function styleJson(json: string, read: (file: string) => string, flavour?: Flavour): string {
  const built: StyledItem | { items: StyledItem[] } = JSON.parse(json);
  const style = (item: StyledItem): StyledItem => styleItem(item, read, flavour);
  return JSON.stringify(
    "items" in built ? { ...built, items: built.items.map(style) } : style(built),
  );
}
