import { act, screen } from "@testing-library/react";
import * as z from "zod";

import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useUndoRedo } from "@/registry/formwork/hooks/use-undo-redo";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

import * as F from "./all-fields";
import { renderForm, wait } from "./render-form";

export const cell = (label) => screen.getByLabelText(label, { exact: true });
export const errors = () =>
  [...document.querySelectorAll("td [data-slot=field-error]")].map(
    (error) =>
      `${error.closest("td").querySelector("[id$=-label]").textContent}: ${error.textContent}`,
  );
export const notes = () =>
  [...document.querySelectorAll("[data-slot=paste-note] p")].map((note) => note.textContent);

/** A table with a column for each `[Field, schema, props]`, whose header is its key or in `headers`. */
export function setUp(
  kinds,
  { max = 99, rows = [{}], headers = {}, props, draftKey, ...options } = {},
) {
  const entries = Object.entries(kinds);
  const row = z.object(Object.fromEntries(entries.map(([key, [, schema]]) => [key, schema])));
  const seen = {};
  const expose = (history) => void (seen.history = history);
  function useForm(options) {
    const form = useZodForm(options);
    useFormDraft(form, { key: draftKey });
    expose(useUndoRedo(form));
    return form;
  }
  const view = renderForm(
    { schema: z.object({ rows: z.array(row).max(max) }), defaultValues: { rows }, ...options },
    (form) => (
      <F.TableField
        form={form}
        name="rows"
        label="Stock"
        columns={entries.map(([key, [Field, , props]]) => ({
          header: headers[key] ?? key,
          cell: ({ name }) => <Field form={form} name={`${name}.${key}`} {...props} />,
        }))}
        {...props}
      />
    ),
    { useForm },
  );
  async function paste(target, text) {
    act(() => target.focus());
    await view.user.paste(text);
    await wait();
  }
  return { ...view, seen, paste, send: async () => (await view.submit())?.rows };
}
