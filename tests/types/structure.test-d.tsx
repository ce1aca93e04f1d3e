import { expectTypeOf, it } from "vitest";
import type * as z from "zod";

import { ComputedField } from "@/registry/formwork/components/form/computed-field";
import { Conditional } from "@/registry/formwork/components/form/conditional";
import { FieldArray, useArrayField } from "@/registry/formwork/components/form/field-array";
import { Step } from "@/registry/formwork/components/form/multi-step-form";
import { TextField } from "@/registry/formwork/components/form/text-field";
import type { ZodForm } from "@/registry/formwork/hooks/use-zod-form";

declare const form: ZodForm<
  z.ZodType<unknown, { total: number; items?: { title: string; count: number; tags: string[] }[] }>
>;

it("types a row's names, at any depth", () => {
  <FieldArray form={form} name="items" newRow={{ count: 1 }}>
    {(row) => (
      <>
        <TextField form={form} name={`${row.name}.title`} />
        {/* @ts-expect-error a number is not text */}
        <TextField form={form} name={`${row.name}.count`} />
        <FieldArray form={form} name={`${row.name}.tags`}>
          {(tag) => <TextField form={form} name={tag.name} />}
        </FieldArray>
      </>
    )}
  </FieldArray>;
});

it("types a list's name and its new rows", function useLists() {
  useArrayField(form, "items.0.tags").add("new");
  // @ts-expect-error a title is text
  useArrayField(form, "items").add({ title: 1 });
  // @ts-expect-error not a list
  useArrayField(form, "total");
});

it("types conditions and computations", () => {
  const when = ({ total }: { total?: number | null }): boolean => !!total;
  <Conditional form={form} when={(values) => when(values)}>
    {/* @ts-expect-error no such value */}
    <Step title="" form={form} when={(values) => values.missing} />
  </Conditional>;
  <ComputedField
    form={form}
    name="total"
    deps={["items"]}
    format={(total) => total.toFixed()}
    compute={(get) => {
      expectTypeOf(get("items.0.count")).toEqualTypeOf<number | null | undefined>();
      return get("items")?.length;
    }}
  />;
  // @ts-expect-error the total is a number
  <ComputedField form={form} name="total" deps={[]} compute={() => "1"} />;
});
