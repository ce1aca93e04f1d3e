import { describe, expect, test } from "vitest";

import { carryEdits } from "@/cli/merge/carry";
import { mergeClasses } from "@/cli/merge/classes";
import { mergeWords } from "@/cli/merge/words";
import { findUnneeded } from "@/cli/selection";

type Files = Record<string, string>;

const modules = {
  resolve: (specifier: string) => (specifier.startsWith("@/") ? specifier.slice(1) : undefined),
  specifierOf: (file: string) => `@${file.replace(/\.tsx?$/, "")}`,
};

/** Carries the edits that turn some of `before` into `yours`, and gives all the new files. */
function carry(before: Files, yours: Files, next: Files) {
  const release = new Map(Object.entries(before));
  const { texts, conflicted, outcomes } = carryEdits({
    before: Object.keys(before),
    next: new Map(Object.entries(next)),
    edited: Object.entries(yours).map(([file, text]) => ({
      file,
      release,
      base: before[file],
      yours: text,
    })),
    modules,
    label: () => ({ yours: "yours", next: "ours" }),
  });
  return {
    files: { ...next, ...Object.fromEntries(texts) },
    conflicted: [...conflicted],
    unplaced: [...outcomes].flatMap(([file, { unplaced }]) =>
      unplaced.map(({ start }) => `${file}:${start + 1}`),
    ),
  };
}

const cleanly = (files: Files) => ({ files, conflicted: [], unplaced: [] });

const notes = `export function Notes({ errors, warning }) {
  return (
    <div className="grid gap-1 text-sm">
      {errors.map((error) => (
        <p key={error} data-slot="error">
          {error}
        </p>
      ))}
      {warning && <p role="status">{warning}</p>}
    </div>
  );
}
`;
const frame = `export function Frame({ label, children }) {
  const caption = label && <label>{label}</label>;
  return <section title={caption}>{children}</section>;
}
`;
const total = `export function sumPrices(rows) {
  const prices = rows.map((row) => row.price * row.quantity);
  const sum = prices.reduce((left, right) => left + right, 0);
  return Math.round(sum);
}
`;
const clamp = `export function clamp(value, lowest, highest) {
  if (value < lowest) return lowest;
  return Math.min(value, highest);
}
`;

describe("classes", () => {
  test.each([
    [
      "that we reordered",
      "h-9 px-3 border",
      "h-10 px-3 border",
      ["border px-3 h-9"],
      ["border px-3 h-10"],
    ],
    ["that we added to", "flex gap-2", "flex italic", ["gap-2 flex p-1"], ["flex p-1 italic"]],
    ["that both replaced", "flex h-9", "flex h-10", ["h-8 flex"], ["h-10 flex"]],
    ["with a prefix", "tw:flex tw:h-9", "tw:flex tw:h-10", ["tw:h-8 tw:flex"], ["tw:h-10 tw:flex"]],
    [
      "that we split",
      "grid gap-2 p-1",
      "grid gap-4 p-1",
      ["grid p-1", "gap-2"],
      ["grid p-1", "gap-4"],
    ],
    ["of another element", "grid gap-2", "grid gap-4", ["sr-only"], undefined],
    ["removed, that we changed", "flex shadow-xs", "flex", ["flex shadow-sm"], undefined],
  ])("%s", (_, base, yours, next, merged) => {
    expect(mergeClasses(base, yours, next)).toEqual(merged);
  });
});

describe("words", () => {
  const merge = (base: string, yours: string, next: string) =>
    mergeWords({ base, yours, next }, new Set());

  test("merge within a line, in the layout of the new release", () => {
    expect(
      merge(
        "wait(form, 300, save);",
        "wait(form, 500, save);",
        "wait(\n  form,\n  300,\n  saveAll,\n);",
      ),
    ).toBe("wait(\n  form, 500,\n  saveAll,\n);");
  });

  test("do not merge where both sides changed one, or inside a string", () => {
    expect(merge("wait(form, 300)", "wait(form, 500)", "wait(form, 400)")).toBeUndefined();
    expect(
      merge('say("Try it again")', 'say("Do it again")', 'say("Try it later")'),
    ).toBeUndefined();
  });

  test("do not merge into the argument of another function", () => {
    expect(
      merge(
        'read(form, name.split("."))',
        'read(form, name.split("/"))',
        'read(form, name.join("."))',
      ),
    ).toBeUndefined();
  });
});

describe("an edit", () => {
  test("of classes is merged after both sides have sorted them", () => {
    const withClasses = (classes: string): Files => ({
      "/a.tsx": notes.replace("grid gap-1 text-sm", classes),
    });
    expect(
      carry(
        { "/a.tsx": notes },
        withClasses("text-sm gap-3 grid"),
        withClasses("gap-1 grid p-1 text-sm"),
      ),
    ).toEqual(cleanly(withClasses("gap-3 grid p-1 text-sm")));
  });

  test("follows markup to another file, with the import and the constant that it uses", () => {
    const change = (text: string): string =>
      text.replace("{error}\n", "<Alert size={SIZE} /> {error}\n");
    const head = 'import { Alert } from "icons";\n\nconst SIZE = 12;\n\n';
    const result = carry(
      { "/field.tsx": `${frame}\n${notes}` },
      { "/field.tsx": `${head}${frame}\n${change(notes)}` },
      { "/field.tsx": frame, "/parts.tsx": notes },
    );
    expect(result).toEqual(cleanly({ "/field.tsx": frame, "/parts.tsx": head + change(notes) }));
  });

  test("in each of two files is made in the one that joins them, whatever the order", () => {
    const [floor, atMost] = [total.replace("round", "floor"), clamp.replace("<", "<=")];
    const result = carry(
      { "/total.ts": total, "/clamp.ts": clamp },
      { "/total.ts": `// Ours.\n\n${floor}`, "/clamp.ts": `// Ours.\n\n${atMost}` },
      { "/numbers.ts": `${clamp}\n${total}` },
    );
    expect(result).toEqual(cleanly({ "/numbers.ts": `// Ours.\n${atMost}\n${floor}` }));
  });

  test("that adds an export goes to the file's successor, and imports what has moved elsewhere", () => {
    const added = "export const sumAtMost = (rows) => limit(sumPrices(rows), 0, 9);\n";
    const result = carry(
      { "/total.ts": total, "/clamp.ts": clamp },
      { "/total.ts": `import { clamp as limit } from "@/clamp";\n\n${total}\n${added}` },
      { "/money.ts": total, "/numbers.ts": clamp },
    );
    expect(result.files["/money.ts"]).toBe(
      `import { clamp as limit } from "@/numbers";\n\n${total}\n${added}`,
    );
  });

  test("that points an import elsewhere is kept, though we changed the imports", () => {
    const file = (imports: string): Files => ({
      "/a.tsx": `${imports}\n\nexport const A = () => <Label />;\n`,
    });
    const result = carry(
      file('import { Label } from "ours";'),
      file('import { Label } from "mine";'),
      file('import { Label, type Props } from "ours";'),
    );
    expect(result).toEqual(
      cleanly(file('import type { Props } from "ours";\nimport { Label } from "mine";')),
    );
  });

  test("that imports a name which was a global is kept, and a comment on the import is named", () => {
    const [head, noted] = [
      'import { Math } from "exact";',
      'import { Math } from "exact"; // Ours.',
    ];
    const moved = (line: string) =>
      carry({ "/total.ts": total }, { "/total.ts": `${line}\n\n${total}` }, { "/money.ts": total });
    expect(moved(head)).toEqual(cleanly({ "/money.ts": `${head}\n\n${total}` }));
    expect(moved(noted).unplaced).toEqual(["/total.ts:1"]);
  });

  test("that removes the last use of an import removes the import", () => {
    const logged = `import { log } from "log";\n${total.replace("  return", "  log(sum, prices);\n  return")}`;
    const result = carry({ "/total.ts": logged }, { "/total.ts": total }, { "/money.ts": logged });
    expect(result).toEqual(cleanly({ "/money.ts": total }));
  });

  test("gets an import that we have dropped, although git would merge without it", () => {
    const head = 'import { log } from "log";\n\n';
    const logged = clamp.replace("  return Math", "  log(value);\n  return Math");
    const result = carry(
      { "/a.ts": `${head}${total}\n${clamp}` },
      { "/a.ts": `${head}${total}\n${logged}` },
      { "/a.ts": `${total}\n${clamp}` },
    );
    expect(result).toEqual(cleanly({ "/a.ts": `${head}${total}\n${logged}` }));
  });

  test("that the new release has too is made once", () => {
    const fixed = total.replace("  return", "  if (!rows.length) return undefined;\n  return");
    expect(carry({ "/total.ts": total }, { "/total.ts": fixed }, { "/money.ts": fixed })).toEqual(
      cleanly({ "/money.ts": fixed }),
    );
  });

  test("that rewrites a line just as we did is no conflict", () => {
    const fixed = total.replace("return Math.round(sum);", "throw new RangeError(String(prices));");
    expect(carry({ "/total.ts": total }, { "/total.ts": fixed }, { "/money.ts": fixed })).toEqual(
      cleanly({ "/money.ts": fixed }),
    );
  });

  test("of a word that we changed is a conflict, marked as git does", () => {
    const { files, conflicted } = carry(
      { "/total.ts": total },
      { "/total.ts": total.replace("round", "floor") },
      { "/money.ts": total.replace("round", "ceil") },
    );
    expect(conflicted).toEqual(["/money.ts"]);
    expect(files["/money.ts"]).toContain(
      "0);\n<<<<<<< yours\n  return Math.floor(sum);\n=======\n  return Math.ceil(sum);\n>>>>>>> ours\n}",
    );
  });

  test("that uses a variable which is no longer there is a conflict", () => {
    const { files, conflicted } = carry(
      { "/total.ts": total },
      { "/total.ts": total.replace("  return", "  if (!rows.length) return 0;\n  return") },
      { "/money.ts": total.replaceAll("rows", "lines") },
    );
    expect(conflicted).toEqual(["/money.ts"]);
    expect(files["/money.ts"]).toContain("<<<<<<< yours\n  if (!rows.length) return 0;\n=======\n");
  });

  test("of code that is gone has no place, not even in a twin that was always there", () => {
    const twin = total.replace("sumPrices", "sumCosts");
    const result = carry(
      { "/total.ts": total, "/costs.ts": twin },
      { "/total.ts": total.replace("round", "floor") },
      { "/costs.ts": twin },
    );
    expect(result).toEqual({
      files: { "/costs.ts": twin },
      conflicted: [],
      unplaced: ["/total.ts:4"],
    });
  });

  test.each([
    ["a template", "`${name}: ${error}`", "`${name} : ${error}`"],
    ["an element", "<p>{name}{error}</p>", "<p>{name} {error}</p>"],
    ["an element's commas", "<p>{name}</p>", "<p>{name};</p>"],
    ["a pattern", "/a b/.test(name)", "/ab/.test(name)"],
  ])("of the spaces or marks in %s is no mere layout", (_, old, own) => {
    const file = (text: string, name = "explain"): string =>
      `export function ${name}(name, error) {\n  return ${text};\n}\n`;
    const [before, yours] = [{ "/a.tsx": file(old) }, { "/a.tsx": file(own) }];
    expect(carry(before, yours, { "/b.tsx": file(old) })).toEqual(cleanly({ "/b.tsx": file(own) }));
    expect(carry(before, yours, { "/b.tsx": file(`error && ${old}`) }).files["/b.tsx"]).toContain(
      own,
    );
  });

  test("that removes a function follows it out of a file that is still there", () => {
    const { files, conflicted, unplaced } = carry(
      { "/a.ts": `${total}\n${clamp}` },
      { "/a.ts": total },
      { "/a.ts": total, "/b.tsx": `${frame}\n${clamp}` },
    );
    expect([files["/b.tsx"].trim(), conflicted, unplaced]).toEqual([frame.trim(), [], []]);
  });

  test("that removes a line which we have put elsewhere in other words is named", () => {
    const guarded = total.replace(
      "  return",
      "  if (Number.isNaN(sum)) throw new RangeError();\n  return",
    );
    const next = {
      "/money.ts": total,
      "/check.ts": "export const check = (n) => assert(n === n);\n",
    };
    expect(carry({ "/total.ts": guarded }, { "/total.ts": total }, next)).toEqual({
      files: next,
      conflicted: [],
      unplaced: ["/total.ts:4"],
    });
  });

  test("that removes a directive is made in its own file, and not in one that joins it", () => {
    const head = '"use client";\n\n';
    const [before, yours] = [{ "/a.tsx": head + notes }, { "/a.tsx": notes }];
    expect(carry(before, yours, { "/a.tsx": `${head}${frame}\n${notes}` })).toEqual(
      cleanly({ "/a.tsx": `${frame}\n${notes}` }),
    );
    const joined = { "/b.tsx": `${head}${frame}\n${notes}` };
    expect(carry(before, yours, joined)).toEqual({
      files: joined,
      conflicted: [],
      unplaced: ["/a.tsx:1"],
    });
  });

  test("in a file with a syntax error is left to git, or has no place", () => {
    const broken = total.replace("(sum);", "(sum;");
    const before = { "/total.ts": total };
    expect(carry(before, { "/total.ts": broken }, { "/total.ts": `${clamp}\n${total}` })).toEqual(
      cleanly({ "/total.ts": `${clamp}\n${broken}` }),
    );
    expect(carry(before, { "/total.ts": broken }, { "/money.ts": total }).unplaced).toEqual([
      "/total.ts:1",
    ]);
  });
});

test("a deleted file is needed only if one that stays leads to it", () => {
  const imports: Record<string, string[]> = {
    "/field.tsx": ["/select"],
    "/select.tsx": ["/icon"],
    "/icon.tsx": [],
    "/label.tsx": ["/text"],
    "/text.tsx": [],
  };
  const [, ...deleted] = Object.keys(imports);
  expect(findUnneeded(deleted, Object.keys(imports), (file) => imports[file])).toEqual([
    "/label.tsx",
    "/text.tsx",
  ]);
});
