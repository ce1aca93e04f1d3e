import { time, type Timing } from "@/bench/clock";

import type { ReactElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import * as z from "zod";

import { verify } from "@/bench/typing";
import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { DateField } from "@/registry/formwork/components/form/date-field";
import { Form } from "@/registry/formwork/components/form/form";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { TableField } from "@/registry/formwork/components/form/table-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

const row = z.object({
  item: z.string().min(1),
  count: z.int().min(1),
  unit: z.enum(["Box", "Pallet"]),
  due: z.iso.date(),
  paid: z.boolean(),
});
const schema = z.object({ rows: z.array(row) });

function Sheet(): ReactElement {
  const form = useZodForm({ schema, defaultValues: { rows: [{}] }, mode: "onChange" });
  return (
    <Form form={form}>
      <TableField
        form={form}
        name="rows"
        label="Rows"
        columns={[
          { header: "Item", cell: ({ name }) => <TextField form={form} name={`${name}.item`} /> },
          {
            header: "Count",
            cell: ({ name }) => <NumberField form={form} name={`${name}.count`} />,
          },
          {
            header: "Unit",
            cell: ({ name }) => <NativeSelectField form={form} name={`${name}.unit`} />,
          },
          { header: "Due", cell: ({ name }) => <DateField form={form} name={`${name}.due`} /> },
          {
            header: "Paid",
            cell: ({ name }) => <CheckboxField form={form} name={`${name}.paid`} />,
          },
        ]}
      />
    </Form>
  );
}

/** What the benchmark calls in the page. */
export interface TablePage {
  /** Pastes rows into a new table, one in ten with a count that is no number. Then bad rows, and good ones over those. */
  paste: (count: number) => Promise<Record<"fresh" | "overBad", Timing>>;
}

function pasteRows(count: number, isBad: (index: number) => boolean): Promise<Timing> {
  const lines = Array.from({ length: count }, (_, index) =>
    [`Item ${index}`, isBad(index) ? "many" : "1,200", "pallet", "3/15/2026", "TRUE"].join("\t"),
  );
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", `${lines.join("\r\n")}\r\n`);
  const cell = document.querySelector<HTMLElement>("td input")!;
  cell.focus();

  function check(): void {
    const data = new FormData(document.forms[0]);
    const last = ["item", "count", "unit", "due", "paid"].map((key) =>
      data.get(`rows.${count - 1}.${key}`),
    );
    verify(
      last.join(),
      `Item ${count - 1},${isBad(count - 1) ? "many" : 1200},Pallet,2026-03-15,on`,
    );
    const errorCount = document.querySelectorAll("[data-slot=field-error]").length;
    verify(errorCount, lines.filter((_, index) => isBad(index)).length);
  }
  const event = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
  return time(() => cell.dispatchEvent(event), check);
}

const page: TablePage = {
  async paste(count) {
    const root = createRoot(document.querySelector("main")!);
    flushSync(() => root.render(<Sheet />));
    const fresh = await pasteRows(count, (index) => index % 10 === 0);
    await pasteRows(count, () => true);
    const overBad = await pasteRows(count, () => false);
    root.unmount();
    return { fresh, overBad };
  },
};
Object.assign(window, { page });
