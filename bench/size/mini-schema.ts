import * as z from "zod/mini";

/** The sign-in block's schema, written with `zod/mini`. */
export const signInSchema = z.object({
  email: z.email(),
  password: z.string().check(z.minLength(1, "Enter your password")),
  remember: z.boolean(),
});
