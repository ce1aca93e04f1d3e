import { act, fireEvent, render, screen, waitFor } from "@testing-library/react";
import { StrictMode } from "react";
import { expect, test, vi } from "vitest";

import { ProfileForm } from "@/registry/formwork/blocks/profile-form/profile-form";
import { SignUpForm } from "@/registry/formwork/blocks/sign-up-form/sign-up-form";
import { control, errorOf } from "@/tests/support/render-form";

const show = (element) => render(element, { wrapper: StrictMode });
const enter = (label, value) => fireEvent.input(control(label), { target: { value } });
const press = (name) => act(async () => fireEvent.click(screen.getByRole("button", { name })));

test("sign-up asks about a username when typing pauses, and cancels what is out of date", async () => {
  const asked = [];
  const isUsernameFree = (username, signal) =>
    new Promise((resolve, reject) => {
      asked.push({ username, signal, resolve });
      signal.addEventListener("abort", () => reject(signal.reason));
    });
  const names = () => asked.map(({ username }) => username);
  const { unmount } = show(<SignUpForm isUsernameFree={isUsernameFree} />);

  for (const text of ["a", "an", "ann", "anne"]) await act(async () => enter("Username", text));
  await waitFor(() => expect(names()).toEqual(["anne"]));
  expect(screen.getByText("Checking…")).toBeVisible();

  enter("Username", "Anna");
  await waitFor(() => expect(names()).toEqual(["anne", "anna"]));
  expect(asked.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  asked[1].resolve(false);
  await waitFor(() => expect(errorOf("Username")).toBe("That username is taken"));

  enter("Username", "no spaces");
  await waitFor(() => expect(errorOf("Username")).toMatch(/^Use only/));
  enter("Password", "correct horse battery");
  enter("Confirm password", "correct horse");
  await press("Create account");
  await waitFor(() => expect(errorOf("Confirm password")).toBe("Enter the same password twice"));
  expect(screen.queryByText(/easy to guess/)).toBeNull();
  expect(names()).toEqual(["anne", "anna"]);

  enter("Username", "annie");
  await waitFor(() => expect(asked).toHaveLength(3));
  unmount();
  expect(asked[2].signal.aborted).toBe(true);
});

const stored = {
  id: 7,
  name: "Ann",
  email: "ann@example.com",
  website: "https://a.example",
  bio: null,
  newsletter: true,
};

test("a profile that loads late keeps what was typed, and sends only the changes", async () => {
  let arrive;
  const onSubmit = vi.fn().mockResolvedValueOnce({ errors: { name: "Not that name" } });
  show(<ProfileForm load={() => new Promise((done) => (arrive = done))} onSubmit={onSubmit} />);
  enter("Name", "Annie");
  await act(async () => arrive(stored));
  expect(control("Name")).toHaveValue("Annie");
  expect(control("Email")).toHaveValue("ann@example.com");

  enter("Website", "");
  await press("Save changes");
  await waitFor(() => expect(errorOf("Name")).toBe("Not that name"));
  await press("Save changes");
  await screen.findByText("Your changes are saved.");
  await press("Save changes");
  await screen.findByText("There are no changes to save.");
  enter("Name", "Ann");
  await press("Save changes");
  await screen.findByText("Your changes are saved.");
  const first = { name: "Annie", website: null };
  expect(onSubmit.mock.calls.flat()).toStrictEqual([first, first, { name: "Ann" }]);
});

test("a profile that fails to load cannot be overwritten, and can be loaded again", async () => {
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  const load = vi.fn().mockRejectedValue(new Error("Offline"));
  const onSubmit = vi.fn();
  show(<ProfileForm load={load} onSubmit={onSubmit} />);
  await screen.findByText("Your profile could not be loaded.");
  enter("Name", "Annie");
  enter("Email", "annie@example.com");
  await press("Save changes");
  await screen.findByText("Your profile must load before you can save it.");
  expect(onSubmit).not.toHaveBeenCalled();

  load.mockResolvedValue(stored);
  await press("Try again");
  await waitFor(() => expect(control("Website")).toHaveValue("https://a.example"));
  expect(control("Name")).toHaveValue("Annie");
  expect(screen.queryByText(/must load/)).toBeNull();
  log.mockRestore();
});
