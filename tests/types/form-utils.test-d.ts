import { useForm } from "react-hook-form";
import { expectTypeOf, test } from "vitest";
import * as z from "zod";

import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { getChangedFields, getZodDefaultValues } from "@/registry/formwork/lib/form-utils";

const schema = z.object({ age: z.int(), home: z.object({ city: z.string(), zip: z.string() }) });

test("changed fields have the type of the newer values", function useChanges() {
  const form = useZodForm({ schema });
  const changes = getChangedFields(form.formState.defaultValues, form.getValues());
  expectTypeOf(changes.age).toEqualTypeOf<number | null | undefined>();
  expectTypeOf(getChangedFields({ a: 1 }, null)).toEqualTypeOf<{ a?: number }>();
});

test("default values fit a plain form", function useDefaults() {
  const defaultValues = getZodDefaultValues(schema, { home: { city: "Leeds" } });
  expectTypeOf(defaultValues).toEqualTypeOf<z.infer<typeof schema>>();
  useForm<z.infer<typeof schema>>({ defaultValues });
  // @ts-expect-error The data is checked against the schema.
  getZodDefaultValues(schema, { age: "3" });
});
