import { expectTypeOf, test } from "vitest";
import * as z from "zod";

import type { ZodForm } from "@/registry/formwork/hooks/use-zod-form";

import * as F from "../support/all-fields";

export const schema = z.object({
  text: z.string().optional(),
  count: z.number().nullable(),
  flag: z.boolean(),
  plan: z.enum(["free", "pro"]),
  plans: z.array(z.enum(["free", "pro"])).optional(),
  ids: z.array(z.int()),
  pair: z.tuple([z.number(), z.number()]),
  day: z.date(),
  span: z.object({ from: z.string(), to: z.string() }),
  sizes: z.object({ from: z.number(), to: z.number() }),
  file: z.file(),
  home: z.object({ line1: z.string(), city: z.string() }),
  labels: z.record(z.string(), z.string()),
  lines: z.array(z.object({ item: z.string(), price: z.int() })),
});
const upload = async () => "id";
declare const form: ZodForm<typeof schema>;

test("each field takes the paths of its value type", () => {
  void (<F.TextField form={form} name="text" />);
  void (<F.TextareaField form={form} name="text" />);
  void (<F.PasswordField form={form} name="text" />);
  void (<F.NumberField form={form} name="count" />);
  void (<F.CheckboxField form={form} name="flag" />);
  void (<F.SwitchField form={form} name="flag" />);
  void (<F.SelectField form={form} name="plan" />);
  void (<F.SelectField form={form} name="count" />);
  void (<F.SelectField form={form} name="flag" />);
  void (<F.NativeSelectField form={form} name="plan" />);
  void (<F.NativeSelectField form={form} name="count" />);
  void (<F.NativeSelectField form={form} name="flag" />);
  void (<F.RadioGroupField form={form} name="plan" />);
  void (<F.RadioGroupField form={form} name="count" />);
  void (<F.RadioGroupField form={form} name="flag" />);
  void (<F.CheckboxGroupField form={form} name="plans" />);
  void (<F.CheckboxGroupField form={form} name="ids" />);
  void (<F.ComboboxField form={form} name="plan" />);
  void (<F.ComboboxField form={form} name="count" />);
  void (<F.TagsField form={form} name="plans" />);
  void (<F.SliderField form={form} name="count" />);
  void (<F.SliderField form={form} name="pair" />);
  void (<F.DateField form={form} name="text" />);
  void (<F.DateField form={form} name="day" />);
  void (<F.TimeField form={form} name="text" />);
  void (<F.MonthField form={form} name="text" />);
  void (<F.DatetimeField form={form} name="text" />);
  void (<F.DatetimeField form={form} name="day" />);
  void (<F.DateRangeField form={form} name="span" />);
  void (<F.TimeRangeField form={form} name="span" />);
  void (<F.OtpField form={form} name="text" />);
  void (<F.FileField form={form} name="file" />);
  void (<F.AddressField form={form} name="home" />);
  void (<F.InlineEditField form={form} name="text" />);
  void (<F.CalendarField form={form} name="text" />);
  void (<F.CalendarField form={form} name="day" />);
  void (<F.CalendarRangeField form={form} name="span" />);
  void (<F.UploadField form={form} name="text" upload={upload} />);
  void (<F.UploadField form={form} name="plans" upload={upload} />);
  void (<F.PhoneField form={form} name="text" defaultCountry="DE" />);
  void (<F.MoneyField form={form} name="count" currency="EUR" />);
  void (<F.ToggleGroupField form={form} name="plan" options={["free"]} />);
  void (<F.ToggleGroupField form={form} name="ids" options={[1, 2]} />);
  void (<F.RatingField form={form} name="count" />);
  void (<F.ColorField form={form} name="text" />);
  void (<F.KeyValueField form={form} name="labels" />);
  void (
    <F.TableField
      form={form}
      name="lines"
      columns={[
        { header: "Item", cell: (row) => <F.TextField form={form} name={`${row.name}.item`} /> },
      ]}
    />
  );
});

test("each field refuses a path of another type", () => {
  // @ts-expect-error a number
  void (<F.TextField form={form} name="count" />);
  // @ts-expect-error a number
  void (<F.TextareaField form={form} name="count" />);
  // @ts-expect-error a number
  void (<F.PasswordField form={form} name="count" />);
  // @ts-expect-error a string
  void (<F.NumberField form={form} name="text" />);
  // @ts-expect-error a string
  void (<F.CheckboxField form={form} name="text" />);
  // @ts-expect-error a string
  void (<F.SwitchField form={form} name="text" />);
  // @ts-expect-error a list
  void (<F.SelectField form={form} name="plans" />);
  // @ts-expect-error a list
  void (<F.NativeSelectField form={form} name="plans" />);
  // @ts-expect-error a list
  void (<F.RadioGroupField form={form} name="plans" />);
  // @ts-expect-error not a list
  void (<F.CheckboxGroupField form={form} name="plan" />);
  // @ts-expect-error a list
  void (<F.ComboboxField form={form} name="plans" />);
  // @ts-expect-error a list of numbers
  void (<F.TagsField form={form} name="ids" />);
  // @ts-expect-error a string
  void (<F.SliderField form={form} name="text" />);
  // @ts-expect-error a number
  void (<F.DateField form={form} name="count" />);
  // @ts-expect-error a Date
  void (<F.TimeField form={form} name="day" />);
  // @ts-expect-error a number
  void (<F.MonthField form={form} name="count" />);
  // @ts-expect-error a number
  void (<F.DatetimeField form={form} name="count" />);
  // @ts-expect-error a range of numbers
  void (<F.DateRangeField form={form} name="sizes" />);
  // @ts-expect-error a range of numbers
  void (<F.TimeRangeField form={form} name="sizes" />);
  // @ts-expect-error a number
  void (<F.OtpField form={form} name="count" />);
  // @ts-expect-error a string
  void (<F.FileField form={form} name="text" />);
  // @ts-expect-error a string
  void (<F.AddressField form={form} name="text" />);
  // @ts-expect-error a number
  void (<F.InlineEditField form={form} name="count" />);
  // @ts-expect-error a number
  void (<F.CalendarField form={form} name="count" />);
  // @ts-expect-error a range of numbers
  void (<F.CalendarRangeField form={form} name="sizes" />);
  // @ts-expect-error a File
  void (<F.UploadField form={form} name="file" upload={upload} />);
  // @ts-expect-error a number
  void (<F.PhoneField form={form} name="count" />);
  // @ts-expect-error a string
  void (<F.MoneyField form={form} name="text" currency="EUR" />);
  // @ts-expect-error a Date
  void (<F.ToggleGroupField form={form} name="day" />);
  // @ts-expect-error not one of the values
  void (<F.ToggleGroupField form={form} name="plans" options={["gold"]} />);
  // @ts-expect-error a string
  void (<F.RatingField form={form} name="text" />);
  // @ts-expect-error a number
  void (<F.ColorField form={form} name="count" />);
  // @ts-expect-error a list
  void (<F.KeyValueField form={form} name="ids" />);
  // @ts-expect-error not a list
  void (<F.TableField form={form} name="text" columns={[]} />);
});

test("options, loaders and computed values are typed by the field's value", () => {
  void (<F.CheckboxGroupField form={form} name="ids" options={[1, { value: 2, label: "Two" }]} />);
  void (<F.ComboboxField form={form} name="plans" multiple options={["pro"]} />);
  void (
    <F.ComboboxField
      form={form}
      name="count"
      loadOptions={async (query, signal) => {
        expectTypeOf(signal).toEqualTypeOf<AbortSignal>();
        return [{ value: 1, label: query }];
      }}
    />
  );
  void (<F.ComboboxField form={form} name="ids" multiple onChange={(ids) => ids.length} />);
  void (
    <F.ComboboxField
      form={form}
      name="plan"
      onChange={(plan) => expectTypeOf(plan).toEqualTypeOf<string | number | boolean | null>()}
    />
  );
  void (<F.ComputedField form={form} name="count" deps={["text"]} compute={() => 1} />);
  // @ts-expect-error not one of the enum's values
  void (<F.RadioGroupField form={form} name="plan" options={["gold"]} />);
  // @ts-expect-error a string for a number
  void (<F.NativeSelectField form={form} name="count" options={["1"]} />);
  // @ts-expect-error strings for a list of numbers
  void (<F.CheckboxGroupField form={form} name="ids" options={["1"]} />);
  // @ts-expect-error one value, not a list
  void (<F.ComboboxField form={form} name="plan" multiple />);
  // @ts-expect-error strings for a number
  void (<F.ComboboxField form={form} name="count" loadOptions={async () => ["1"]} />);
  // @ts-expect-error a string for a number
  void (<F.ComputedField form={form} name="count" deps={["text"]} compute={() => "1"} />);
});
