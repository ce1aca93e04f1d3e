import { enter } from "./page";

import { zodResolver } from "@hookform/resolvers/zod";
import { Controller, useForm } from "react-hook-form";

import { SaveButton } from "@/bench/contestants/save-button";
import { Frame, Row } from "@/bench/markup";

enter(function WithController({ names, schema, values, hasSaveButton }) {
  const form = useForm({ resolver: zodResolver(schema), defaultValues: values, mode: "onChange" });
  return (
    <Frame onSubmit={form.handleSubmit(() => {})}>
      {names.map((name) => (
        <Controller
          key={name}
          control={form.control}
          name={name}
          render={({ field, fieldState }) => (
            <Row {...field} label={name} error={fieldState.error?.message} />
          )}
        />
      ))}
      {hasSaveButton && <SaveButton control={form.control} />}
    </Frame>
  );
});
