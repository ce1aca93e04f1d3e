import { expect, test } from "vitest";

import { currentApi, listedApi } from "@/scripts/public-api";

const current = await currentApi();
const listed = listedApi();

test("everything in public-api.txt still exists", () => {
  const gone = listed.filter((entry) => !current.includes(entry));
  expect(gone, "Users rely on these. Put them back.").toEqual([]);
});

test("everything public is in public-api.txt", () => {
  const unlisted = current.filter((entry) => !listed.includes(entry));
  expect(unlisted, "If these are meant to be public, run `npm run api:add`.").toEqual([]);
});

test("the list tells values from types, follows re-exports and leaves out inner files", () => {
  expect(current).toEqual(
    expect.arrayContaining([
      "item text-field brings @/components/form/text-field",
      "export @/components/form/text-field TextField",
      "export @/components/form/text-field type TextFieldProps",
      "export @/components/form/field useField",
      "export @/components/sign-in-form/sign-in-schema signInSchema",
      "export @/components/form/field-group FieldGroup",
      "export @/lib/form/paths type FormLike",
      "route /docs/text-field",
    ]),
  );
  expect(current.join("\n")).not.toMatch(
    /lib\/form\/(engine|fields|formats|server|tools)\/|\/parts\//,
  );
});

test("an export that the manual does not show is not promised", () => {
  expect(current).not.toContain("export @/lib/form/messages createErrorMap");
  expect(current).not.toContain("export @/components/form/field FieldTitle");
});
