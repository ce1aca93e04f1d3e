import { useActionState } from "react";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";

import type { Action, FormProps } from "@/registry/formwork/components/form/form";
import type { AutosaveOptions } from "@/registry/formwork/hooks/use-autosave";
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
});

test("onSubmit, an action's handler and autosave's save take the same answers", () => {
  type Taken = ReturnType<NonNullable<FormProps<object, unknown, object>["onSubmit"]>> &
    ReturnType<Parameters<typeof formAction>[1]> &
    ReturnType<AutosaveOptions["save"]>;
  const error = schema.safeParse({}).error!;
  const answers = [
    () => true,
    () => false,
    () => new Response(),
    () => ({ data: { id: 1 } }),
    () => ({ errors: { tags: "Add one" } }),
    () => ({ errors: { tags: ["Add one", "Or two"] } }),
    () => ({ errors: error.issues }),
    () => ({ errors: "No" }),
    () => ({ errors: z.treeifyError(error) }),
    () => z.flattenError(error),
    () => schema.safeParse({}),
    () => ({ data: null, error: new Error("No") }),
    () => ({ serverError: "No" }),
    () => ({ validationErrors: z.formatError(error) }),
    () => ({ success: false, message: "No" }),
    () => ({ ok: false }),
    () => ({ status: 422, data: { errors: "No" } }),
  ] as const;
  type Answer = ReturnType<(typeof answers)[number]>;
  expectTypeOf<Answer>().toExtend<Taken>();

  const answer = async (index = 0): Promise<Answer> => answers[index]();
  expectTypeOf(formAction(schema, () => answer())).toExtend<Action>();
  expectTypeOf({ save: () => answer() }).toExtend<AutosaveOptions>();

  // @ts-expect-error A number is no message.
  formAction(schema, () => ({ errors: 3 }));
  expectTypeOf({ save: () => ({ errors: 3 }) }).not.toExtend<AutosaveOptions>();
});

test("an action's errors are texts by name, whatever its handler gave", async () => {
  const action = formAction(schema, () => ({ errors: [{ message: "No" }] }));
  expectTypeOf((await action({})).errors?.tags).toEqualTypeOf<string | undefined>();
});

test("an action that reads only FormData does not fit a Form", () => {
  expectTypeOf(async (_previous: unknown, _data: FormData) => ({})).not.toExtend<Action>();
});

test("a parse narrows on success", async () => {
  const result = await parseFormData(schema, new FormData());
  if (result.success) expectTypeOf(result.data).toEqualTypeOf<{ tags: string[] }>();
  else expectTypeOf(result.errors).toEqualTypeOf<Record<string, string>>();
});
