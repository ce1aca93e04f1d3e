import { expectTypeOf, test } from "vitest";
import * as z from "zod";

import { AddressField } from "@/registry/formwork/components/form/address-field";
import { AutoFields, AutoForm } from "@/registry/formwork/components/form/auto-form";
import { DateRangeField } from "@/registry/formwork/components/form/date-range-field";
import { FileField } from "@/registry/formwork/components/form/file-field";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import { TimeRangeField } from "@/registry/formwork/components/form/time-range-field";
import type { ZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  bio: z.string(),
  stay: z.object({ from: z.date(), to: z.date() }).optional(),
  home: z.object({ street: z.string(), floor: z.int() }),
  photos: z.array(z.file()),
  items: z.array(z.object({ sku: z.string().transform(Number) })),
});
declare const form: ZodForm<typeof schema>;

test("a field for a group or a list takes only that shape", () => {
  <DateRangeField form={form} name="stay" />;
  <AddressField form={form} name="home" />;
  <FileField form={form} name="photos" />;
  // @ts-expect-error -- its ends are Dates
  <TimeRangeField form={form} name="stay" />;
  // @ts-expect-error -- an address has no `from`
  <DateRangeField form={form} name="home" />;
  // @ts-expect-error -- a range has no part of an address
  <AddressField form={form} name="stay" />;
  // @ts-expect-error -- text is not a group
  <AddressField form={form} name="bio" />;
  // @ts-expect-error -- its rows are not files
  <FileField form={form} name="items" />;
});

test("AutoForm types its output, its values and the paths of its overrides", () => {
  <AutoForm
    schema={schema}
    defaultValues={{ bio: "Hi" }}
    options={{ mode: "onBlur" }}
    onSubmit={(data) => expectTypeOf(data).toEqualTypeOf<z.output<typeof schema>>()}
    overrides={{
      bio: (props) => <TextareaField {...props} rows={3} />,
      "items.*.sku": (props) => <SelectField {...props} options={["1", "2"]} />,
      "items.0": null,
      "**.floor": { label: "Storey" },
    }}
  />;
  <AutoForm schema={z.fromJSONSchema({})} defaultValues={{ a: 1 }} overrides={{ "a.b": null }} />;
  <AutoFields form={form} name="home" overrides={{ "home.floor": null }} />;
  // @ts-expect-error -- no such path
  <AutoForm schema={schema} overrides={{ "items.*.skew": null }} />;
  // @ts-expect-error -- it is text
  <AutoForm schema={schema} defaultValues={{ bio: 1 }} />;
  // @ts-expect-error -- no such path
  <AutoFields form={form} name="house" />;
});
