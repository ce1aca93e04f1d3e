import { renderHook } from "@testing-library/react";
import { expect, test } from "vitest";
import * as z from "zod";

import {
  FormSchemaProvider,
  useExtractFieldFromSchema,
  useFieldChecks,
  useFormSchema,
  useIsRequiredField,
} from "@/registry/formwork/hooks/use-form-schema";

const [title, oldTitle] = [z.string().min(1), z.string().optional()];
const schema = z.discriminatedUnion("mode", [
  z.object({ mode: z.literal("create"), title }),
  z.object({ mode: z.literal("edit"), title: oldTitle }),
]);

const useAll = (selector) => ({
  context: useFormSchema(),
  field: useExtractFieldFromSchema(selector),
  isRequired: useIsRequiredField(selector),
  checks: useFieldChecks(selector),
});

test("outside a provider, the hooks read the schema that they are given, if any", () => {
  const { result, rerender } = renderHook(useAll, { initialProps: { name: "title" } });
  const none = { context: null, field: undefined, isRequired: false, checks: [] };
  expect(result.current).toEqual(none);
  rerender({ schema });
  expect(result.current).toEqual(none);
  rerender({ schema, name: "title", discriminator: { key: "mode", value: "create" } });
  expect(result.current).toMatchObject({ isRequired: true, checks: [{ minimum: 1 }] });
});

test("inside a provider, they follow its variant and keep their results between renders", () => {
  const chosen = { value: "create" };
  const wrapper = ({ children }) => (
    <FormSchemaProvider schema={schema} discriminator={{ key: "mode", value: chosen.value }}>
      {children}
    </FormSchemaProvider>
  );
  const { result, rerender } = renderHook(useAll, { wrapper, initialProps: { name: "title" } });
  const first = result.current;
  expect(first.context).toEqual({ schema, discriminator: { key: "mode", value: "create" } });
  expect(first.field).toBe(title);
  rerender({ name: "title" });
  expect(result.current.context).toBe(first.context);
  expect(result.current.checks).toBe(first.checks);

  chosen.value = "edit";
  rerender({ name: "title" });
  expect(result.current.field).toBe(oldTitle);
  expect(result.current.isRequired).toBe(false);

  // The provider's variant says nothing about another schema.
  rerender({ schema: schema.options[0], name: "title" });
  expect(result.current.field).toBe(title);
});
