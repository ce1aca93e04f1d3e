import { useActionState } from "react";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";

import type { Action } from "@/registry/formwork/components/form/form";
import { formAction, parseFormData } from "@/registry/formwork/lib/form/form-action";

const schema = z.object({ tags: z.string().transform((text) => text.split(",")) });

test("a handler gets the output, and may answer in any of its ways", async () => {
  const mixed = formAction(schema, async (data) => {
    expectTypeOf(data).toEqualTypeOf<{ tags: string[] }>();
    if (!data.tags.length) return { errors: { tags: "Add one" } };
    if (data.tags.length > 1) return { id: 1 };
  });
  expectTypeOf((await mixed({})).id).toEqualTypeOf<number | undefined>();
  expectTypeOf(mixed).toExtend<Action>();
  expectTypeOf(formAction(schema, () => ({ id: 1 }))).toExtend<Action>();
  expectTypeOf(formAction(schema, async () => {})).toExtend<Action>();
  expectTypeOf(formAction(schema, () => Promise.reject())).toExtend<Action>();
  expectTypeOf(function useAnswer() {
    return useActionState(mixed, {})[0].errors?.tags;
  }).returns.toEqualTypeOf<string | undefined>();
  // @ts-expect-error A message is a string.
  formAction(schema, () => ({ errors: { tags: ["Add one"] } }));
});

test("an action that reads only FormData does not fit a Form", () => {
  expectTypeOf(async (_previous: unknown, _data: FormData) => ({})).not.toExtend<Action>();
});

test("a parse narrows on success", async () => {
  const result = await parseFormData(schema, new FormData());
  if (result.success) expectTypeOf(result.data).toEqualTypeOf<{ tags: string[] }>();
  else expectTypeOf(result.errors).toEqualTypeOf<Record<string, string>>();
});
