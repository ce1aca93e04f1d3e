import * as z from "zod";

/** The schema that the example and its action share. */
export const inviteSchema = z.object({
  email: z.email(),
  teams: z
    .string()
    .min(1, "Enter at least one team")
    .transform((text) => text.split(",").map((team) => team.trim())),
  redirect: z.boolean(),
});
