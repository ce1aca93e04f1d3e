import { enter, newRow, schema, type Order } from "./order-page";

import { zodResolver } from "@hookform/resolvers/zod";
import { useEffect, type ReactElement } from "react";
import {
  Controller,
  useFieldArray,
  useForm,
  useFormState,
  useWatch,
  type Control,
  type Path,
} from "react-hook-form";

import { Frame, Row as FieldRow } from "@/bench/markup";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Row } from "@/registry/formwork/components/form/parts/array-row";
import { arrayMessages, type RowAction } from "@/registry/formwork/lib/form/fields/lists";

interface CellProps {
  control: Control<Order>;
  name: string;
  label: string;
}

function Cell({ control, name, label }: CellProps): ReactElement {
  const isNumber = /rate|count|price/.test(name);
  return (
    <Controller
      control={control}
      name={name as Path<Order>}
      render={({ field, fieldState }) => (
        <FieldRow
          {...field}
          value={`${field.value}`}
          onChange={({ target }) => field.onChange(isNumber ? Number(target.value) : target.value)}
          label={label}
          error={fieldState.error?.message}
        />
      )}
    />
  );
}

// The total is only shown, which spares the form a write for each row.
function Total({ control, name, label }: CellProps): ReactElement {
  const names = ["rate", `${name}.count`, `${name}.price`] as "rate"[];
  const [rate, count, price] = useWatch({ control, name: names });
  return <FieldRow name={`${name}.total`} label={label} readOnly value={rate * count * price} />;
}

function Summary({ control }: Pick<CellProps, "control">): ReactElement {
  const { errors } = useFormState({ control });
  const rows = Array.isArray(errors.items) ? errors.items : [];
  return (
    <ul>
      {rows.flatMap((row, index) =>
        Object.entries<{ message: string }>(row).map(([key, { message }]) => (
          <li key={`${index}.${key}`}>
            <a href={`#items.${index}.${key}`}>{`${key}: ${message}`}</a>
          </li>
        )),
      )}
    </ul>
  );
}

// Written as react-hook-form documents it, in the markup of `FieldArray`.
enter(function WithFieldArray({ values, save, onReady }) {
  const resetOptions = { keepDirtyValues: true };
  const form = useForm({ resolver: zodResolver(schema), values, resetOptions });
  const { control } = form;
  const { fields, append, move, remove } = useFieldArray({ control, name: "items" });
  const onAction = (action: RowAction, index: number): void =>
    action === "removeRow" ? remove(index) : move(index, index + (action === "moveRowUp" ? -1 : 1));
  useEffect(
    () =>
      onReady((items) =>
        form.setValue("items", items, { shouldValidate: form.getFieldState("items").invalid }),
      ),
    [form, onReady],
  );

  function onSubmit(order: Order): void {
    for (const [name, message] of Object.entries(save(order)))
      form.setError(name as Path<Order>, { message });
  }

  return (
    <Frame onSubmit={form.handleSubmit(onSubmit)}>
      <Summary control={control} />
      <Cell control={control} name="rate" label="Rate" />
      <div data-slot="field-array" className="grid grid-cols-1 gap-3">
        {fields.map(({ id }, index) => (
          <Row
            key={id}
            {...{ id: 0, index, name: `items.${index}`, item: "item", onAction }}
            words={arrayMessages}
            moveRowUp={index > 0}
            moveRowDown={index < fields.length - 1}
            removeRow
            render={() => (
              <>
                {["item", "note", "count", "price"].map((key) => (
                  <Cell key={key} control={control} name={`items.${index}.${key}`} label={key} />
                ))}
                <Total control={control} name={`items.${index}`} label="Total" />
              </>
            )}
          />
        ))}
        <Button variant="outline" className="w-fit" onClick={() => append(newRow)}>
          Add item
        </Button>
      </div>
    </Frame>
  );
});
