import { enter } from "./page";

import { useState, type ReactElement } from "react";
import type { ZodString } from "zod";

import { Frame, Row } from "@/bench/markup";

function StateRow({
  name,
  schema,
  start,
  isSubmitted,
}: {
  name: string;
  schema: ZodString;
  start: string;
  isSubmitted: boolean;
}): ReactElement {
  const [typed, setTyped] = useState<string>();
  const value = typed ?? start;
  const error = typed !== undefined || isSubmitted ? schema.safeParse(value).error : undefined;
  return (
    <Row
      name={name}
      label={name}
      value={value}
      error={error?.issues[0].message}
      onChange={(event) => setTyped(event.target.value)}
    />
  );
}

enter(function Floor({ names, schema, values }) {
  const [isSubmitted, setSubmitted] = useState(false);
  return (
    <Frame
      onSubmit={(event) => {
        event.preventDefault();
        setSubmitted(true);
      }}
    >
      {names.map((name) => (
        <StateRow
          key={name}
          name={name}
          schema={schema.shape[name]}
          start={values[name]}
          isSubmitted={isSubmitted}
        />
      ))}
    </Frame>
  );
});
