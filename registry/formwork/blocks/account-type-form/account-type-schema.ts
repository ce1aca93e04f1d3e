import * as z from "zod";

const contact = {
  name: z.string().trim().min(1, "Enter your name"),
  email: z.email(),
};

/** An account of one of three types, each with its own fields. A server can import this too. */
export const accountTypeSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("personal"), ...contact }),
  z.object({
    type: z.literal("business"),
    ...contact,
    company: z.string().trim().min(1, "Enter the company’s name"),
    seats: z.int().min(1).max(1000),
    taxId: z.string().optional(),
  }),
  z.object({
    type: z.literal("nonprofit"),
    ...contact,
    organization: z.string().trim().min(1, "Enter the organization’s name"),
    registration: z.string().trim().min(1, "Enter its registration number"),
  }),
]);

/** What the form submits. It narrows on `type`. */
export type Account = z.output<typeof accountTypeSchema>;
