import { screen } from "@testing-library/react";
import { vi } from "vitest";

import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";

export const keepEdits = { resetOptions: { keepDirtyValues: true } };

/** A text field whose label is its name. */
export const text = (form, name) => <TextField key={name} form={form} name={name} label={name} />;

/** The list `items`, with a text field `title` in each row. */
export const titleList = (form) => (
  <FieldArray form={form} name="items" label="Items">
    {(row) => text(form, `${row.name}.title`)}
  </FieldArray>
);

/** What the text fields show. */
export const shownTexts = () => screen.queryAllByRole("textbox").map((input) => input.value);

export const button = (name) => screen.getByRole("button", { name });

/** A button that tries to leave, for `asksBeforeLeaving`. */
export function Leave({ form }) {
  const guard = useLeaveGuard(form);
  return (
    <button type="button" onClick={() => guard.confirmLeave()}>
      Leave
    </button>
  );
}

/** True when the leave guard asks. */
export function asksBeforeLeaving() {
  const confirm = vi.spyOn(window, "confirm").mockClear().mockReturnValue(false);
  button("Leave").click();
  return confirm.mock.calls.length > 0;
}
