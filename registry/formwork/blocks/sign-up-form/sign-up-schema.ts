import * as z from "zod";

/** The shape of a username. */
export const usernameSchema = z
  .string()
  .trim()
  .toLowerCase()
  .min(3)
  .max(20)
  .regex(/^[a-z0-9_]*$/, "Use only the letters a to z, digits and _");

/** What signing up needs. A server can import this too, and must check that the name is free. */
export const signUpSchema = z
  .object({
    username: usernameSchema,
    email: z.email(),
    password: z.string().min(8).max(128),
    confirmPassword: z.string().min(1, "Enter the password again"),
  })
  .refine((data) => data.password === data.confirmPassword, {
    path: ["confirmPassword"],
    error: "Enter the same password twice",
  });

/** What the form submits. */
export type SignUp = z.output<typeof signUpSchema>;

/** `signUpSchema`, which also asks whether a well-formed username is free. */
export function withUsernameCheck(
  isFree: (username: string) => Promise<boolean>,
): typeof signUpSchema {
  const username = usernameSchema.refine(async (name) => isFree(name), {
    error: "That username is taken",
    when: ({ issues }) => !issues.length,
  });
  return signUpSchema.safeExtend({ username });
}

/** Advice that never blocks a sign-up. */
export const signUpWarnings = z.object({
  password: z.string().refine((password) => password.length < 8 || !isGuessable(password), {
    error: "This password is easy to guess. A few unrelated words are stronger.",
  }),
});

function isGuessable(password: string): boolean {
  const kinds = [/\p{Ll}/u, /\p{Lu}/u, /\d/, /[^\p{L}\d]/u].filter((kind) => kind.test(password));
  const isShort = password.length < (kinds.length > 2 ? 10 : 14);
  return isShort || new Set(password).size < 6 || /passw|qwert|12345|abcde/i.test(password);
}
