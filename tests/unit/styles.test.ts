import { readdirSync } from "node:fs";

import { cn } from "cn";
import { expect, test } from "vitest";

import { formwork } from "@/registry/styles/formwork";
import { read } from "@/scripts/registry";
import { applyStyle, flavours, looks, styleJson } from "@/scripts/styles";
import { trapsIn } from "@/tests/support/cli-traps";

const sources = readdirSync("registry/formwork", { recursive: true, encoding: "utf8" })
  .filter((file) => /\.tsx?$/.test(file))
  .map((file) => [file, read(`registry/formwork/${file}`)])
  .filter(([, source]) => /\bcn-/.test(source));

test("there is a flavour for every style that a components.json can hold", () => {
  const names = ["vega", "nova", "maia", "lyra", "mira", "luma", "rhea", "sera"];
  expect([...flavours.keys()]).toEqual([
    ...["base", "radix", "aria"].flatMap((library) => names.map((name) => `${library}-${name}`)),
    ...["new-york", "new-york-v4", "default"],
  ]);
  expect(flavours.get("default").look).toBe(looks.vega);
});

test("every key of a style is used", () => {
  const used = new Set(sources.flatMap(([, source]) => source.match(/(?<=\bcn-)[a-z-]+/g)));
  expect([...used].sort()).toEqual(Object.keys(formwork).sort());
});

test.each(Object.entries({ formwork, ...looks }))(
  "%s leaves no placeholder, no class that undoes another, and nothing that the CLI damages",
  (_, look) => {
    for (const [file, source] of sources) {
      expect(trapsIn(file, applyStyle(source, { look })), file).toEqual([]);
      for (const [, text] of source.matchAll(/"([^"\n]*\bcn-[^"\n]*)"/g)) {
        const classes = applyStyle(text, { look });
        expect(cn(classes), file).toBe(classes);
      }
    }
  },
);

test("a placeholder's variants go to each of its classes", () => {
  expect(applyStyle('on ? "flex focus:cn-ring" : "[&::-moz-range-thumb]:cn-slider-thumb"')).toBe(
    'on ? "flex focus:ring-3 focus:ring-ring/50" : "[&::-moz-range-thumb]:rounded-full"',
  );
  expect(() => applyStyle('"cn-nothing"')).toThrow("cn-nothing");
});

test.each([
  ["radix-nova", 'import { Select as SelectPrimitive } from "radix-ui";', ["radix-ui"]],
  ["new-york", 'import { Select as SelectPrimitive } from "radix-ui";', ["radix-ui"]],
  [
    "base-nova",
    'from "@radix-ui/react-select";',
    ["@radix-ui/react-label", "@radix-ui/react-select"],
  ],
])("%s gets Radix as its own components do", (style, line, packages) => {
  const item = {
    dependencies: ["@radix-ui/react-label", "@radix-ui/react-select"],
    files: [{ path: "registry/formwork/components/form/controls/select.tsx", content: "old" }],
  };
  const styled = JSON.parse(styleJson(JSON.stringify(item), read, flavours.get(style)));
  expect(styled.dependencies).toEqual(packages);
  expect(styled.files[0].content).toContain(line);
});
