"use client";

import type { ReactElement } from "react";
import * as z from "zod";

import { DateField } from "@/registry/formwork/components/form/date-field";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TableField } from "@/registry/formwork/components/form/table-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const schema = z.object({
  stock: z
    .array(
      z.object({
        item: z.string().min(1),
        quantity: z.int().min(1),
        unit: z.enum(["Box", "Pallet"]),
        due: z.iso.date().optional(),
      }),
    )
    .min(1)
    .max(20),
});

export default function TableFieldDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const form = useZodForm({
    schema,
    defaultValues: { stock: [{ item: "Hinges", quantity: 40, unit: "Box" }] },
  });

  return (
    <Form form={form} onSubmit={onSubmit}>
      <TableField
        form={form}
        name="stock"
        label="Stock"
        description="Copy cells in a spreadsheet, and paste them into any cell here."
        columns={[
          { header: "Item", cell: (row) => <TextField form={form} name={`${row.name}.item`} /> },
          {
            header: "Quantity",
            className: "min-w-24",
            cell: (row) => <NumberField form={form} name={`${row.name}.quantity`} />,
          },
          {
            header: "Unit",
            className: "min-w-28",
            cell: (row) => <NativeSelectField form={form} name={`${row.name}.unit`} />,
          },
          { header: "Due", cell: (row) => <DateField form={form} name={`${row.name}.due`} /> },
        ]}
      />
      <SubmitButton>Save</SubmitButton>
    </Form>
  );
}
