import * as z from "zod";

const addressSchema = z.object({
  line1: z.string().trim().min(1, "Enter the street address"),
  line2: z.string().optional(),
  city: z.string().trim().min(1, "Enter the city"),
  region: z.string().optional(),
  postalCode: z.string().trim().min(1, "Enter the postal code"),
  country: z.string().trim().min(1, "Enter the country"),
});

/** An order's details. Only one that is shipped has an address. A server can import this too. */
export const checkoutSchema = z.object({
  name: z.string().trim().min(1, "Enter your name"),
  email: z.email(),
  delivery: z.discriminatedUnion("method", [
    z.object({ method: z.enum(["standard", "express"]), address: addressSchema }),
    z.object({ method: z.literal("pickup") }),
  ]),
  note: z.string().max(200).optional(),
});

/** What the form submits. */
export type Checkout = z.output<typeof checkoutSchema>;

/** The ways to get an order, as the form names them. */
export const deliveryMethods = [
  { value: "standard", label: "Standard shipping" },
  { value: "express", label: "Express shipping" },
  { value: "pickup", label: "Pick up in store" },
] as const;
