import { act, fireEvent, screen } from "@testing-library/react";
import { useForm } from "react-hook-form";
import { expect, test, vi } from "vitest";
import * as z from "zod";

import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useLeaveGuard } from "@/registry/formwork/hooks/use-leave-guard";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";

import { control, renderForm } from "../support/render-form";

const schema = z.object({ name: z.string().min(3), news: z.boolean() });

function open({ useBase = useZodForm, onSubmit, links = [{ href: "/next" }], ...options } = {}) {
  const seen = { navigate: vi.fn((event) => event.preventDefault()) };
  const expose = (guard) => void Object.assign(seen, guard);
  function useGuarded({ guard, ...rest }) {
    const form = useBase(rest);
    expose(useLeaveGuard(form, guard));
    return form;
  }
  const body = (form) => (
    <>
      <TextField form={form} name="name" label="Name" />
      <CheckboxField form={form} name="news" label="News" />
      {links.map((link, index) => (
        <a key={index} {...link} onClick={seen.navigate}>
          <b>Link</b>
        </a>
      ))}
    </>
  );
  const view = renderForm({ schema, ...options }, body, { useForm: useGuarded, onSubmit });
  return Object.assign(seen, view);
}

const type = (value) => act(async () => fireEvent.input(control("Name"), { target: { value } }));
const blocksUnload = () => !window.dispatchEvent(new Event("beforeunload", { cancelable: true }));
const answer = (isYes) => vi.spyOn(window, "confirm").mockReturnValue(isYes);

test.each([useZodForm, useForm])(
  "guards only while there is unsaved work (%#)",
  async (useBase) => {
    const { form, unmount } = open({ useBase });
    expect(blocksUnload()).toBe(false);
    await type("Ann");
    expect(blocksUnload()).toBe(true);
    await type("");
    expect(blocksUnload()).toBe(false);
    await type("Ann");
    await act(async () => form.reset({ name: "Saved" }));
    expect(blocksUnload()).toBe(false);
    await type("Ann");
    unmount();
    expect(blocksUnload()).toBe(false);
  },
);

test("stands down after a successful submit only, until the next edit", async () => {
  const answers = [{ errors: { root: "Try later" } }, undefined, true];
  const { submit, form } = open({ onSubmit: () => answers.shift() });
  await type("Ann");
  await submit();
  expect(blocksUnload()).toBe(true);
  await submit();
  expect(blocksUnload()).toBe(true);
  await submit();
  expect(blocksUnload()).toBe(false);
  await type("Anna");
  expect(blocksUnload()).toBe(true);
  await act(form.handleSubmit(() => true));
  expect(blocksUnload()).toBe(false);
});

test("keeps a click from the router unless the user agrees, and then asks no more", async () => {
  const { navigate } = open({ messages: { leaveUnsaved: "Partir ?" } });
  await type("Ann");
  const confirm = answer(false);
  fireEvent.click(screen.getByText("Link"));
  expect(confirm.mock.calls).toEqual([["Partir ?"]]);
  expect(navigate).not.toHaveBeenCalled();

  answer(true);
  fireEvent.click(screen.getByText("Link"));
  expect(navigate).toHaveBeenCalledOnce();
  expect(blocksUnload()).toBe(false);
  await type("Anna");
  expect(blocksUnload()).toBe(true);
});

test("does not ask about clicks that keep the page, or that the browser will ask about", async () => {
  const links = [
    { href: "#notes" },
    { href: "/next", target: "_blank" },
    { href: "/file", download: "" },
    { href: "mailto:ann@example.com" },
    { href: "https://example.com/" },
    { href: "?step=2" },
    {},
  ];
  const guard = { allow: (url) => url.searchParams.has("step") };
  const { navigate } = open({ links: [{ href: "/next" }, ...links], guard });
  await type("Ann");
  const confirm = answer(false);
  const [first, ...rest] = screen.getAllByText("Link");
  fireEvent.click(first, { ctrlKey: true });
  for (const link of rest) fireEvent.click(link);
  expect(confirm).not.toHaveBeenCalled();
  expect(navigate).toHaveBeenCalledTimes(links.length + 1);
});

test("asks once for two forms", async () => {
  for (const { form } of [open(), open({ links: [] })])
    await act(async () => form.setValue("name", "Ann"));
  const confirm = answer(true);
  fireEvent.click(screen.getByText("Link"));
  expect(confirm).toHaveBeenCalledOnce();
});

test("confirmLeave asks for code that navigates, unless the guard is off", async () => {
  const view = open({ guard: { message: "Sure?" } });
  const confirm = answer(false);
  expect(view.confirmLeave()).toBe(true);
  await type("Ann");
  expect(view.confirmLeave()).toBe(false);
  view.setOptions({ guard: { enabled: false } });
  expect([view.confirmLeave(), blocksUnload()]).toEqual([true, false]);
  expect(confirm.mock.calls).toEqual([["Sure?"]]);
});
