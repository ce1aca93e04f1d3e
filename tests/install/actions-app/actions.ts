"use server";

import { forbidden, notFound, redirect, unauthorized } from "next/navigation";

import { formAction } from "@/lib/form/form-action";

import { order, signIn } from "./schemas";

function end(outcome) {
  if (outcome.startsWith("/")) redirect(outcome);
  ({ notFound, forbidden, unauthorized })[outcome]?.();
}

export const ours = formAction(signIn, ({ outcome }) => {
  end(outcome);
  if (outcome === "refuse") return { errors: { root: "Refused" } };
});

export async function plain(formData) {
  end(formData.get("outcome"));
}

export const placeOrder = formAction(order, (data) => ({ received: JSON.stringify(data) }));
