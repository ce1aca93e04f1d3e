import * as z from "zod";

/** What signing in needs. A server can import this too. */
export const signInSchema = z.object({
  email: z.email(),
  password: z.string().min(1, "Enter your password"),
  remember: z.boolean(),
});

/** What the form submits. */
export type SignIn = z.output<typeof signInSchema>;
