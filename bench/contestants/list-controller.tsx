import { blankRow, enter, keys, schema } from "./list-page";

import { zodResolver } from "@hookform/resolvers/zod";
import { Controller, useFieldArray, useForm } from "react-hook-form";

import { Frame, Row as FieldRow } from "@/bench/markup";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Row } from "@/registry/formwork/components/form/parts/array-row";
import { arrayMessages, type RowAction } from "@/registry/formwork/lib/form/fields/lists";

// Written as react-hook-form documents it, in the markup of `FieldArray`.
enter(function WithFieldArray({ values }) {
  const form = useForm({ resolver: zodResolver(schema), defaultValues: values, mode: "onChange" });
  const { fields, append, move, remove } = useFieldArray({ control: form.control, name: "items" });
  const onAction = (action: RowAction, index: number): void =>
    action === "removeRow" ? remove(index) : move(index, index + (action === "moveRowUp" ? -1 : 1));

  return (
    <Frame onSubmit={form.handleSubmit(() => {})}>
      <div data-slot="field-array" className="grid grid-cols-1 gap-3">
        {fields.map(({ id }, index) => (
          <Row
            key={id}
            {...{ id: 0, index, name: `items.${index}`, item: "item", onAction }}
            words={arrayMessages}
            moveRowUp={index > 0}
            moveRowDown={index < fields.length - 1}
            removeRow
            render={() =>
              keys.map((key) => (
                <Controller
                  key={key}
                  control={form.control}
                  name={`items.${index}.${key}`}
                  render={({ field, fieldState }) => (
                    <FieldRow {...field} label={key} error={fieldState.error?.message} />
                  )}
                />
              ))
            }
          />
        ))}
        <Button variant="outline" className="w-fit" onClick={() => append(blankRow)}>
          Add item
        </Button>
      </div>
    </Frame>
  );
});
