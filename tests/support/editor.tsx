import { act, fireEvent, render, within } from "@testing-library/react";
import { Activity, StrictMode } from "react";
import { vi } from "vitest";
import * as z from "zod";

import { AutosaveStatus } from "@/registry/formwork/components/form/autosave-status";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { Form, SubmitButton } from "@/registry/formwork/components/form/form";
import { FormConfigProvider } from "@/registry/formwork/components/form/form-config";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useAutosave } from "@/registry/formwork/hooks/use-autosave";
import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";
import { useUndoRedo } from "@/registry/formwork/hooks/use-undo-redo";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

// An app's edit page, with a draft and a leave guard, for tests that run on fake timers.

export const GENERAL = "Something went wrong. Your answers are still here, so try again.";

export const person = z.object({
  id: z.int().optional(),
  version: z.int().optional(),
  name: z.string().min(1),
  city: z.string().optional(),
});
export const ann = { id: 1, name: "Ann", city: "Oslo" };
export const bo = { id: 2, name: "Bo", city: "Rome" };

const personFields = (form) => (
  <>
    <TextField form={form} name="name" label="Name" />
    <TextField form={form} name="city" label="City" />
  </>
);

/** A person with a list of links, as the props of `openEditor`. */
export const withLinks = {
  schema: person.extend({ links: z.array(z.object({ id: z.int().optional(), url: z.string() })) }),
  fields: (form) => (
    <>
      {personFields(form)}
      <FieldArray form={form} name="links" label="Links" itemLabel="link" reorderable>
        {(row) => <TextField form={form} name={`${row.name}.url`} label={`URL ${row.index + 1}`} />}
      </FieldArray>
    </>
  ),
};

/** Call it before each test. */
export function startAfresh() {
  vi.useFakeTimers();
  localStorage.clear();
}

/** Lets some time go by. */
export const pass = (ms = 0) => act(() => vi.advanceTimersByTimeAsync(ms));

/** True if the browser would ask before it closed the tab. */
export const isGuarded = () =>
  !window.dispatchEvent(new Event("beforeunload", { cancelable: true }));

/** The text in storage, once a draft has had its time to be written. */
export async function storedDraft(key = "draft") {
  await pass(300);
  return localStorage.getItem(key);
}

/** A handler whose calls stay open until the test answers them. */
export function slowHandler() {
  const calls = [];
  const handler = (data) =>
    new Promise((resolve, reject) =>
      calls.push({
        data,
        answer: (result) => (resolve(result), pass(1)),
        fail: (error = new Error("Offline")) => (reject(error), pass(1)),
      }),
    );
  return Object.assign(handler, { calls });
}

function Autosaved({ form, save }) {
  return <AutosaveStatus autosave={useAutosave(form, { save })} />;
}

function Editor({
  expose,
  useForm = useZodForm,
  fields = personFields,
  draft,
  guard,
  save,
  onSubmit,
  formProps,
  formKey,
  hasForm = true,
  ...options
}) {
  const form = useForm({ schema: person, ...options });
  const { restored, clear } = useFormDraft(form, { key: "draft", ...draft });
  useLeaveGuard(form, guard);
  expose({ form, restored, clear, history: useUndoRedo(form) });
  if (!hasForm) return <p>Please wait</p>;
  return (
    <Form key={formKey} form={form} onSubmit={(data) => onSubmit?.(data, form)} {...formProps}>
      {fields(form)}
      {save ? <Autosaved form={form} save={save} /> : <SubmitButton>Save</SubmitButton>}
    </Form>
  );
}

/**
 * Opens the page in Strict Mode. Its props are the options of `useZodForm`, with `onSubmit(data, form)`,
 * autosave's `save`, the options of the `draft` and the `guard`, and the `config` of a provider.
 */
export async function openEditor(firstProps = {}) {
  let props = firstProps;
  const page = { sent: [] };
  function toElement() {
    const { config, isHidden, onSubmit, ...rest } = props;
    return (
      <FormConfigProvider {...config}>
        <Activity mode={isHidden ? "hidden" : "visible"}>
          <Editor
            {...rest}
            expose={(parts) => Object.assign(page, parts)}
            onSubmit={(data, form) => (page.sent.push(data), onSubmit?.(data, form))}
          />
        </Activity>
      </FormConfigProvider>
    );
  }
  const { container, rerender, unmount } = render(toElement(), { wrapper: StrictMode });
  const { getByLabelText, getByRole, queryByRole } = within(container);
  const field = (label) => getByLabelText(label, { selector: "input, select, textarea" });
  const textsIn = (element, selector) =>
    [...(element?.querySelectorAll(selector) ?? [])].map((part) => part.textContent);
  await pass();

  return Object.assign(page, {
    container,
    field,
    /** What the fields with these labels hold. */
    shows: (...labels) => labels.map((label) => field(label).value),
    /** All that is written at a field, but for its label. */
    wordsAt: (label) => field(label).closest("[data-slot=field]").textContent.replace(label, ""),
    errorAt: (label) =>
      textsIn(field(label).closest("[data-slot=field]"), "[data-slot=field-error]").join("\n"),
    /** The lines that the form's alert shows. */
    alert: () => textsIn(queryByRole("alert"), "p:not(.sr-only)"),
    status: () => textsIn(container, "[data-slot=autosave-status] > p")[0],
    type: (label, value) => (fireEvent.input(field(label), { target: { value } }), pass()),
    press: (name) => (fireEvent.click(getByRole("button", { name })), pass(1)),
    /** Renders again, with these props changed. */
    update(changes) {
      props = { ...props, ...changes };
      rerender(toElement());
      return pass();
    },
    /** The app takes the page away. */
    unmount: () => (unmount(), pass()),
    /** The person leaves it. */
    leave: () => (fireEvent.click(document.body), page.unmount()),
    /** The person reloads it, and it starts with these props changed. */
    async reload(changes) {
      act(() => void window.dispatchEvent(new Event("pagehide")));
      await page.unmount();
      return openEditor({ ...props, ...changes });
    },
  });
}
