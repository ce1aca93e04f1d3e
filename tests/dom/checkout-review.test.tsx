import { render, screen } from "@testing-library/react";
import { expect, test } from "vitest";

import { CheckoutForm } from "@/registry/formwork/blocks/checkout-form/checkout-form";

test("the review writes an address in postal order, whatever order it was given in", () => {
  const address = { country: "Norway", city: "Oslo", line1: "Storgata 1" };
  render(<CheckoutForm defaultValues={{ delivery: { method: "standard", address } }} />);
  const answer = screen.getByText("Address", { selector: "dt" }).nextElementSibling;
  expect(answer.textContent).toBe("Storgata 1\nOslo\nNorway");
});
