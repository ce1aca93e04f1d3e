"use client";

import type { ReactElement } from "react";

import { Button } from "@/registry/formwork/components/form/controls/button";
import { Input } from "@/registry/formwork/components/form/controls/input";
import { useFormElements } from "@/registry/formwork/hooks/use-form-elements";

export default function UseFormElementsDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const { form, elements, reset } = useFormElements(
    { name: "", age: 30 },
    { name: { label: "Name", required: true }, age: { label: "Age", type: "number" } },
  );

  return (
    <form
      method="dialog"
      className="grid gap-5"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(form);
      }}
    >
      {Object.entries(elements).map(([key, field]) => (
        <label key={key} className="grid gap-2 text-sm font-medium">
          {field.label}
          <Input
            className="font-normal"
            type={field.type}
            required={field.required}
            value={field.value}
            onChange={(event) => field.setValue(event.target.value)}
          />
        </label>
      ))}
      <div className="flex gap-2">
        <Button type="submit">Save</Button>
        <Button variant="outline" onClick={reset}>
          Reset
        </Button>
      </div>
    </form>
  );
}
