import type { ReactElement } from "react";
import { useFormState, type Control, type FieldValues } from "react-hook-form";

/** A Save button that follows `isValid` and `isDirty`. */
export function SaveButton<Values extends FieldValues, Output>({
  control,
}: {
  control: Control<Values, unknown, Output>;
}): ReactElement {
  const { isValid, isDirty } = useFormState({ control });
  return (
    <button id="save" disabled={!isValid || !isDirty}>
      Save
    </button>
  );
}
