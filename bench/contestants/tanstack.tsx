import { enter } from "./page";

import { useForm } from "@tanstack/react-form";

import { Frame, Row } from "@/bench/markup";

enter(function TanStack({ names, schema, values }) {
  const form = useForm({ defaultValues: values, canSubmitWhenInvalid: true });
  return (
    <Frame
      onSubmit={(event) => {
        event.preventDefault();
        void form.handleSubmit();
      }}
    >
      {names.map((name) => (
        <form.Field key={name} name={name} validators={{ onChange: schema.shape[name] }}>
          {({ state, handleChange, handleBlur }) => (
            <Row
              name={name}
              label={name}
              value={state.value}
              error={state.meta.errors[0]?.message}
              onChange={(event) => handleChange(event.target.value)}
              onBlur={handleBlur}
            />
          )}
        </form.Field>
      ))}
    </Frame>
  );
});
