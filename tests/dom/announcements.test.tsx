import { act, fireEvent, render, screen } from "@testing-library/react";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";

import { CheckoutForm } from "@/registry/formwork/blocks/checkout-form/checkout-form";
import { InvoiceForm } from "@/registry/formwork/blocks/invoice-form/invoice-form";
import { SignUpForm } from "@/registry/formwork/blocks/sign-up-form/sign-up-form";
import { CalendarField } from "@/registry/formwork/components/form/calendar-field";
import { CalendarRangeField } from "@/registry/formwork/components/form/calendar-range-field";
import { TextareaField } from "@/registry/formwork/components/form/textarea-field";
import SortableFieldArrayDemo from "@/registry/formwork/examples/sortable-field-array-demo";

import { control, createGate, renderForm } from "../support/render-form";

beforeEach(() => {
  vi.useFakeTimers();
  localStorage.clear();
});

/**
 * Gives what has been said since the last call. A screen reader says a new alert, and what comes into
 * a live region that was there before.
 */
function listen() {
  const said = [];
  const observer = new MutationObserver((records) => {
    const added = records.flatMap(({ addedNodes }) => [...addedNodes]);
    for (const { type, target, addedNodes } of records) {
      for (const node of type === "characterData" ? [target] : addedNodes) {
        const region = node.parentElement?.closest("[aria-live=polite], [role=alert]");
        const isLive = region && !added.some((other) => other.contains(region));
        if (isLive || node.matches?.("[role=alert]")) said.push(node.textContent);
      }
    }
  });
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  onTestFinished(() => observer.disconnect());
  return async () => {
    for (let step = 0; step < 15; step++) await act(() => vi.advanceTimersByTimeAsync(100));
    return said.splice(0);
  };
}

function listenTo(form) {
  render(form);
  return listen();
}

const focus = (label) => act(async () => control(label).focus());
const type = async (label, value) => {
  await focus(label);
  await act(async () => fireEvent.change(control(label), { target: { value } }));
};
const submit = () => act(async () => document.forms[0].requestSubmit());

test("a check, its error, a warning and an error on leaving are each said once", async () => {
  const answer = createGate();
  const hear = listenTo(<SignUpForm isUsernameFree={() => answer} />);
  await type("Username", "ada");
  expect(await hear()).toEqual(["Checking…"]);
  answer.open(false);
  expect(await hear()).toEqual([expect.stringMatching(/taken/)]);

  await type("Email", "ada");
  expect(await hear()).toEqual([]);
  await type("Password", "password1");
  expect(await hear()).toEqual([
    expect.not.stringMatching(/^Password:/),
    "Email: Enter an email address, like name@example.com",
  ]);
  await focus("Email");
  await focus("Confirm password");
  expect(await hear()).toEqual([]);
});

test("a failed submit says its count, and the message too if focus stays where it was", async () => {
  const hear = listenTo(<InvoiceForm />);
  await submit();
  expect(await hear()).toEqual([expect.stringMatching(/^There are \d problems$/)]);
  expect(control("Client")).toHaveFocus();
  await submit();
  expect(await hear()).toEqual([expect.stringMatching(/^There are \d problems\. \w+/)]);
});

test("breaking a field again after a failed submit says nothing until it is left", async () => {
  const hear = listenTo(<CheckoutForm defaultValues={{ name: "Ada" }} />);
  await submit();
  expect(await hear()).toEqual(["There is 1 problem"]);
  await type("Email", "ada@example.com");
  await type("Email", "ada@");
  expect(await hear()).toEqual([]);
});

test("Enter in a step's first, empty field says the error, each time", async () => {
  const hear = listenTo(<CheckoutForm />);
  await focus("Full name");
  for (let time = 0; time < 2; time++) {
    await submit();
    expect(await hear()).toEqual([expect.stringMatching(/^There are 2 problems\. \w+/)]);
  }
});

const invoice = {
  client: "Ada",
  email: "ada@example.com",
  dueDate: "2030-01-01",
  items: [{ description: "Design", quantity: 1, unitPrice: 100 }],
};

test("a submit that takes a while is said once, and so is its failure", async () => {
  const answer = createGate();
  const hear = listenTo(<InvoiceForm defaultValues={invoice} onSubmit={() => answer} />);
  await submit();
  expect(await hear()).toEqual(["Submitting…"]);
  answer.open({ errors: { root: "Try later" } });
  expect(await hear()).toEqual(["Try later"]);
});

test("the invoice's total is said once, when typing pauses", async () => {
  const hear = listenTo(<InvoiceForm defaultValues={invoice} />);
  expect(await hear()).toEqual([]);
  await type("Quantity", "2");
  await type("Quantity", "25");
  expect(await hear()).toEqual(["Total $2,500.00"]);
});

test("showing a password is said once", async () => {
  const hear = listenTo(<SignUpForm />);
  fireEvent.click(screen.getAllByRole("button", { name: "Show password" })[0]);
  expect(await hear()).toEqual(["Your password is shown"]);
});

test("a message at the field in focus is kept from its description until focus moves", async () => {
  const hear = listenTo(<SignUpForm />);
  await type("Password", "password1");
  await hear();
  const warning = document.querySelector("[id$=-notes] p");
  expect(warning.inert).toBe(true);
  await focus("Email");
  await hear();
  expect(warning.inert).toBe(false);
});

test("an error that moves with its row is not said again", async () => {
  const items = [...invoice.items, { quantity: 1, unitPrice: 0 }];
  const hear = listenTo(<InvoiceForm defaultValues={{ ...invoice, items }} />);
  await submit();
  await hear();
  await act(async () => fireEvent.click(screen.getByRole("button", { name: "Remove item 1" })));
  expect((await hear()).filter((text) => !text.startsWith("Total"))).toEqual(["Removed item 1"]);
});

function listenToField(Field, schema, value, props) {
  const options = { schema: z.object({ answer: schema }), defaultValues: { answer: value } };
  renderForm(options, (form) => <Field form={form} name="answer" label="Answer" {...props} />);
  return listen();
}

test("a character count stands still in the description while its text is typed", async () => {
  listenToField(TextareaField, z.string().max(10), "Hi");
  await type("Answer", "Hi there");
  expect(screen.getByText("8 of 10 characters")).toBeVisible();
  expect(control("Answer")).toHaveAccessibleDescription("2 of 10 characters");
  await act(async () => control("Answer").blur());
  expect(control("Answer")).toHaveAccessibleDescription("8 of 10 characters");
});

const press = (selector) => act(async () => fireEvent.click(document.querySelector(selector)));

test("a day picked from a calendar is said", async () => {
  const hear = listenToField(CalendarField, z.iso.date(), "2026-03-01");
  await press("[aria-haspopup]");
  await hear();
  await press("[data-day='2026-03-15'] button");
  expect(await hear()).toEqual(["March 15, 2026"]);
});

test("a range is said once it is whole, whether picked or a preset", async () => {
  const schema = z.object({ from: z.iso.date(), to: z.iso.date() });
  const value = { from: "2026-03-01", to: "2026-03-02" };
  const presets = [{ label: "Start", value }];
  const hear = listenToField(CalendarRangeField, schema, value, { presets });
  await press("[aria-haspopup]");
  await hear();
  await press("[data-day='2026-03-15'] button");
  expect(await hear()).toEqual(["Now choose the last day"]);
  await press("[data-day='2026-03-10'] button");
  expect(await hear()).toEqual(["March 10, 2026 – March 15, 2026"]);

  await press("[aria-haspopup]");
  await hear();
  await act(async () => fireEvent.click(screen.getByText("Start")));
  expect(await hear()).toEqual(["March 1, 2026 – March 2, 2026"]);
});

test("a drag handle is in a toolbar, where a screen reader passes the arrow keys on", () => {
  render(<SortableFieldArrayDemo onSubmit={() => {}} />);
  const handle = screen.getByRole("button", { name: "Drag step 1" });
  expect(screen.getAllByRole("toolbar")[0]).toContainElement(handle);
});
