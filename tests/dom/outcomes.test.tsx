import { act, fireEvent, render, screen } from "@testing-library/react";
import { StrictMode } from "react";
import { useForm } from "react-hook-form";
import { beforeEach, describe, expect, test, vi } from "vitest";

import { useFormDraft } from "@/registry/formwork/hooks/use-form-draft";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";
import { useSimpleForm } from "@/registry/formwork/hooks/use-simple-form";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { formAction } from "@/registry/formwork/lib/form/form-action";

import {
  ann,
  GENERAL,
  isGuarded,
  openEditor,
  pass,
  person,
  slowHandler,
  startAfresh,
  storedDraft,
} from "../support/editor";

beforeEach(startAfresh);

const edited = { ...ann, name: "My edit" };
const KEPT = { hasDraft: true, isGuarded: true };
const LET_GO = { hasDraft: false, isGuarded: false };
const work = async () => ({ hasDraft: !!(await storedDraft()), isGuarded: isGuarded() });

async function submitEdit(onSubmit, props = { values: ann }) {
  const page = await openEditor({ onSubmit, formProps: { onError: () => {} }, ...props });
  await page.type("Name", "My edit");
  await page.press("Save");
  await pass(1);
  return page;
}

const fail = (error = new Error("Down")) => Promise.reject(error);
const redirected = () => Object.defineProperty(new Response("Sign in"), "redirected", { value: 1 });
const redirect = () => Object.assign(new Error(), { digest: "NEXT_REDIRECT;push;/next;307;" });

describe("a submit that is only sent", () => {
  test.each([
    ["starts a mutation", () => {}],
    ["catches its error", () => fail().catch(() => {})],
    ["gives the id of a toast", () => 7],
    ["gives a text", () => "toast-7"],
    ["gives null", () => null],
    ["gives a record", () => edited],
    ["gives a response that was redirected", redirected],
  ])("keeps the edit, its draft and the guard when the handler %s", async (_, onSubmit) => {
    const page = await submitEdit(onSubmit);
    expect(page.alert()).toEqual([]);
    await page.update({ values: { ...ann, city: "Bergen" } });
    expect(page.shows("Name", "City")).toEqual(["My edit", "Bergen"]);
    expect(await work()).toEqual(KEPT);
    expect((await page.reload()).shows("Name")).toEqual(["My edit"]);
  });

  test("is successful in formState, as react-hook-form means that", async () => {
    let state;
    await submitEdit(() => {}, {
      values: ann,
      fields: (form) => {
        const { isSubmitSuccessful, submitCount, isDirty } = form.formState;
        state = { isSubmitSuccessful, submitCount, isDirty };
        return <input aria-label="Name" {...form.register("name")} />;
      },
    });
    expect(state).toEqual({ isSubmitSuccessful: true, submitCount: 1, isDirty: true });
  });
});

describe("a submit that is saved", () => {
  test.each([
    ["true", () => true],
    ["{ data }", () => ({ data: edited })],
    ["{ data: null, error: null }", () => ({ data: null, error: null })],
    ["{ data, errors: [] }", () => ({ data: edited, errors: [] })],
    ["{ data, errors: {} }", () => ({ data: edited, errors: {} })],
    ["a record that has errors of its own", () => ({ data: { id: 1, errors: { count: 3 } } })],
    ["an ok response", () => Response.json(edited)],
    ["a response with no body", () => new Response(null, { status: 204 })],
  ])("lets go of the draft and the guard after %s", async (_, onSubmit) => {
    const page = await submitEdit(onSubmit);
    expect([page.alert(), page.shows("Name")]).toEqual([[], ["My edit"]]);
    expect(await work()).toEqual(LET_GO);
  });

  test("lets go when the handler redirects, which reaches the router", async () => {
    const page = await openEditor({ values: ann });
    await page.type("Name", "My edit");
    const error = redirect();
    await act(() => expect(page.form.handleSubmit(() => fail(error))()).rejects.toBe(error));
    expect(await work()).toEqual(LET_GO);
  });

  test("keeps what was typed while it was on its way", async () => {
    const save = slowHandler();
    const page = await submitEdit(save);
    await page.type("City", "Bergen");
    await save.calls[0].answer(true);
    expect(await work()).toEqual(KEPT);
    const next = await page.reload({ values: { ...ann, name: "Renamed since" } });
    expect(next.shows("Name", "City")).toEqual(["Renamed since", "Bergen"]);
  });

  test("has unsaved work again when the old text is typed back", async () => {
    const page = await submitEdit(() => true);
    await page.type("Name", "Ann");
    expect(await work()).toEqual(KEPT);
  });

  test("leaves the body of its response for the app to read", async () => {
    const response = Response.json(edited);
    await submitEdit(() => response);
    expect(await response.json()).toEqual(edited);
  });
});

describe("a submit that fails", () => {
  test.each([
    ["throws", () => fail(), [GENERAL]],
    ["gives an error", () => new Error("SELECT failed"), [GENERAL]],
    ["gives a 500", () => new Response("<h1>Oops</h1>", { status: 500 }), [GENERAL]],
    ["gives { data: null, error }", () => ({ data: null, error: { message: "No" } }), ["No"]],
    ["gives { success: false }", () => ({ success: false }), [GENERAL]],
    ["gives { ok: false }", () => ({ ok: false }), [GENERAL]],
    ["gives a refusal in data", () => ({ data: { error: "No" } }), ["No"]],
    ["gives a refusal in an ok response", () => Response.json({ errors: "No" }), ["No"]],
    ["sets an error", (_, form) => form.setError("root", { message: "No" }), ["No"]],
    [
      "sets an error and gives true",
      (_, form) => (form.setError("root", { message: "No" }), true),
      ["No"],
    ],
    ["gives false", () => false, []],
  ])("keeps the work when the handler %s", async (_, onSubmit, alert) => {
    const page = await submitEdit(onSubmit);
    expect(page.alert()).toEqual(alert);
    await page.update({ values: { ...ann, city: "Bergen" } });
    expect(page.shows("Name", "City")).toEqual(["My edit", "Bergen"]);
    expect(await work()).toEqual(KEPT);
  });

  test("fails by an error that is set later, even after it gave true", async () => {
    const page = await submitEdit(() => true);
    act(() => page.form.setError("name", { message: "Taken" }));
    expect(await work()).toEqual(KEPT);
  });

  test("does not fail by an error that is set after the next edit", async () => {
    const page = await submitEdit(() => true);
    await page.type("City", "Bergen");
    act(() => page.form.setError("city", { message: "Unknown" }));
    await page.type("City", "Oslo");
    expect(await work()).toEqual(LET_GO);
  });

  test("is saved by a second try", async () => {
    const page = await submitEdit(() => fail());
    await page.update({ onSubmit: () => true });
    await page.press("Save");
    expect([page.alert(), await work()]).toEqual([[], LET_GO]);
  });
});

describe("a save is inferred", () => {
  test.each([
    ["reset()", (form) => form.reset(), "Ann"],
    ["reset(data)", (form) => form.reset(edited), "My edit"],
  ])("from %s, in the handler or later", async (_, reset, name) => {
    const first = await submitEdit((_, form) => reset(form), { defaultValues: ann });
    expect([first.shows("Name"), await work()]).toEqual([[name], LET_GO]);
    await first.unmount();

    const second = await submitEdit(() => {}, { defaultValues: ann });
    act(() => reset(second.form));
    expect([second.shows("Name"), await work()]).toEqual([[name], LET_GO]);
  });

  test("from a reset that keeps the values, as react-hook-form's manual has it", async () => {
    const page = await submitEdit(() => {}, { defaultValues: ann });
    act(() => page.form.reset(page.form.getValues(), { keepValues: true }));
    expect([page.shows("Name"), await work()]).toEqual([["My edit"], LET_GO]);
  });

  test.each(["values", "defaultValues"])("from new %s that hold the change", async (option) => {
    const page = await submitEdit(() => {}, { [option]: ann });
    await page.update({ [option]: { ...ann, city: "Bergen" } });
    expect(await work()).toEqual(KEPT);
    await page.update({ [option]: { ...edited, city: "Bergen" } });
    expect([page.shows("Name"), await work()]).toEqual([["My edit"], LET_GO]);
  });

  test("from the app taking the page away, or only its Form", async () => {
    await (await submitEdit(() => {})).unmount();
    expect(await storedDraft()).toBeNull();
    await (await submitEdit(() => {})).update({ hasForm: false });
    expect(await work()).toEqual(LET_GO);
  });
});

describe("no save is inferred", () => {
  test.each([
    ["clicked", () => fireEvent.click(document.body)],
    ["pressed Escape", () => fireEvent.keyDown(document.body, { key: "Escape" })],
    ["gone Back", () => fireEvent.popState(window)],
  ])("from a page that goes after the person has %s", async (_, leave) => {
    const page = await submitEdit(() => {});
    leave();
    await page.unmount();
    expect(await storedDraft()).toContain("My edit");
  });

  test("from Activity hiding the form", async () => {
    const page = await submitEdit(() => {});
    await page.update({ isHidden: true });
    expect(await storedDraft()).toContain("My edit");
    await page.update({ isHidden: false });
    expect([page.shows("Name"), await work()]).toEqual([["My edit"], KEPT]);
  });

  test("from another Form taking it over", async () => {
    const page = await submitEdit(() => {});
    await page.update({ formKey: "narrow" });
    expect([page.shows("Name"), await work()]).toEqual([["My edit"], KEPT]);
  });

  test("from a Form that made way for a spinner", async () => {
    const page = await submitEdit(() => {});
    await page.update({ hasForm: false });
    await page.update({ hasForm: true });
    expect([page.shows("Name"), await work()]).toEqual([["My edit"], KEPT]);
  });

  const signs = [
    ["a reset", (page) => act(async () => page.form.reset())],
    ["data that holds the change", (page) => page.update({ values: edited })],
    ["the page going", (page) => page.unmount()],
  ];

  test.each(signs)("from %s, until the handler has settled", async (_, giveSign) => {
    const save = slowHandler();
    await giveSign(await submitEdit(save));
    expect(await storedDraft()).toContain("My edit");
    await save.calls[0].answer();
    expect(await storedDraft()).toBeNull();
  });

  test.each(signs)("from %s, if the handler then fails", async (_, giveSign) => {
    const save = slowHandler();
    const page = await submitEdit(save);
    await giveSign(page);
    await save.calls[0].fail();
    expect((await page.reload({ values: ann })).shows("Name")).toEqual(["My edit"]);
  });

  test("from a reset that an error follows, and the values come back", async () => {
    const page = await submitEdit((_, form) => form.reset());
    act(() => page.form.setError("root", { message: "No" }));
    expect([await work(), page.shows("Name")]).toEqual([KEPT, ["My edit"]]);
  });

  test("from the page going after a failure", async () => {
    await (await submitEdit(() => false)).unmount();
    expect(await storedDraft()).toContain("My edit");
  });
});

describe.each(
  [
    ["useZodForm", () => useZodForm({ schema: person, defaultValues: ann })],
    ["a plain useForm", () => useForm({ defaultValues: ann })],
  ].map(([name, useOwnForm]) => ({ name, useOwnForm })),
)("with $name", ({ useOwnForm }) => {
  const handlers = [
    ["says nothing", () => {}, KEPT],
    ["gives false", () => false, KEPT],
    ["gives a 500", () => new Response("", { status: 500 }), KEPT],
    ["gives { error }", () => ({ error: "No" }), KEPT],
    ["sets an error", (_, form) => (form.setError("name", { message: "No" }), true), KEPT],
    ["gives true", () => true, LET_GO],
    ["resets", (data, form) => form.reset(data), LET_GO],
  ];

  test.each(handlers)("a Form whose handler %s", async (_, onSubmit, expected) => {
    await submitEdit(onSubmit, { useForm: useOwnForm });
    expect(await work()).toEqual(expected);
  });

  test.each(handlers)("a handleSubmit whose handler %s", async (_, onSubmit, expected) => {
    function Page() {
      const form = useOwnForm();
      useFormDraft(form, { key: "draft" });
      useLeaveGuard(form);
      return (
        <form onSubmit={form.handleSubmit((data) => onSubmit(data, form))}>
          <input aria-label="Name" {...form.register("name")} />
          <button>Save</button>
        </form>
      );
    }
    render(<Page />, { wrapper: StrictMode });
    fireEvent.input(screen.getByLabelText("Name"), { target: { value: "My edit" } });
    fireEvent.click(screen.getByRole("button", { name: "Save" }));
    expect(await work()).toEqual(expected);
  });
});

describe("an action", () => {
  const submitTo = (handler, onSubmit) =>
    submitEdit(onSubmit, {
      values: ann,
      formProps: { action: formAction(person, handler, { onError: () => {} }) },
    });

  test.each([
    ["nothing", () => {}],
    ["true", () => true],
    ["a record", () => edited],
    ["a record that has errors of its own", () => ({ id: 1, errors: { count: 3 } })],
    ["empty errors", () => ({ errors: [] })],
    ["an ok response", () => Response.json(edited)],
  ])("has saved when its handler gives %s", async (_, handler) => {
    const page = await submitTo(handler);
    expect([page.alert(), page.sent.length, await work()]).toEqual([[], 1, LET_GO]);
  });

  test.each([
    ["gives { error }", () => ({ error: "No" }), ["No"]],
    ["gives an Error as that", () => ({ error: new Error("SELECT failed") }), [GENERAL]],
    ["gives { success: false }", () => ({ success: false }), [GENERAL]],
    ["gives a 500", () => new Response("", { status: 500 }), [GENERAL]],
    [
      "gives a list of issues",
      () => ({ errors: [{ message: "A" }, { message: "B" }] }),
      ["A", "B"],
    ],
    ["gives false", () => false, []],
    ["throws", () => fail(), [GENERAL]],
  ])("has failed when its handler %s", async (_, handler, alert) => {
    const page = await submitTo(handler);
    expect([page.alert(), page.sent, await work()]).toEqual([alert, [], KEPT]);
  });
});

test.each([
  [{ errors: { name: ["Taken"] } }, { name: "Taken" }],
  [{ errors: [{ message: "Taken", path: ["name"] }] }, { name: "Taken" }],
  [{ error: "No" }, { root: "No" }],
  [new Response("", { status: 500 }), { root: GENERAL }],
  [{ id: 1, errors: { count: 3 } }, {}],
])("useSimpleForm reads %j in the same way", async (result, errors) => {
  function Page() {
    const form = useSimpleForm({ schema: person, initialValues: ann, onSubmit: () => result });
    return (
      <form onSubmit={form.handleSubmit()}>
        <input aria-label="Name" {...form.getFieldProps("name")} />
        <output>{JSON.stringify(form.errors)}</output>
        <button>Save</button>
      </form>
    );
  }
  render(<Page />, { wrapper: StrictMode });
  fireEvent.input(screen.getByLabelText("Name"), { target: { value: "My edit" } });
  fireEvent.click(screen.getByRole("button", { name: "Save" }));
  await pass(1);
  expect(JSON.parse(screen.getByRole("status").textContent)).toEqual(errors);
  expect(screen.getByLabelText("Name")).toHaveValue("My edit");
});

describe("mapError", () => {
  const taken = new Error("duplicate key value violates users_name_key");
  const mapError = (error) => (error === taken ? { errors: { name: "Taken" } } : undefined);

  test.each([
    ["Form", { formProps: { mapError } }],
    ["the provider", { formProps: {}, config: { mapError } }],
    [
      "the provider, if Form's gives nothing",
      { formProps: { mapError() {} }, config: { mapError } },
    ],
    ["Form, before the provider", { formProps: { mapError }, config: { mapError: () => "No" } }],
  ])("on %s turns a thrown error into a refusal", async (_, props) => {
    const page = await submitEdit(() => fail(taken), { values: ann, ...props });
    expect([page.errorAt("Name"), page.alert(), await work()]).toEqual(["Taken", [], KEPT]);
    expect(page.field("Name")).toHaveFocus();
  });

  test("is asked about an Error in a result too", async () => {
    const page = await submitEdit(() => ({ error: taken }), { values: ann, config: { mapError } });
    expect(page.errorAt("Name")).toBe("Taken");
  });

  test("leaves an error that it does not know unshown, and onError hears of it", async () => {
    const [error, onError] = [new Error("SELECT failed"), vi.fn()];
    const formProps = { mapError, onError };
    const page = await submitEdit(() => fail(error), { values: ann, formProps });
    expect([page.alert(), onError.mock.calls]).toEqual([[GENERAL], [[error]]]);
  });

  test("may throw, which is logged, and the submit still fails in words", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const config = { mapError: (error) => error.response.data };
    const page = await submitEdit(() => fail(), { values: ann, config });
    expect([page.alert(), await work()]).toEqual([[GENERAL], KEPT]);
    expect(log).toHaveBeenCalledWith(expect.any(TypeError));
  });

  test("reads what autosave threw", async () => {
    const page = await openEditor({ values: ann, save: () => fail(taken), config: { mapError } });
    await page.type("Name", "My edit");
    await pass(1000);
    expect(page.errorAt("Name")).toBe("Taken");
    expect(page.status()).toBe("Not saved. Correct the errors to save your changes");
  });
});
