import * as z from "zod";

/** A whole profile. A server can import this too, to check a patch laid over the stored one. */
export const profileSchema = z.object({
  name: z.string().trim().min(1, "Enter your name").max(80),
  email: z.email(),
  website: z.url({ protocol: /^https?$/ }).optional(),
  bio: z.string().max(280).optional(),
  newsletter: z.boolean(),
});

/** A valid profile. */
export type Profile = z.output<typeof profileSchema>;

/** Some fields of a profile. In a merge patch, `null` is a field that was cleared. */
export type ProfilePatch = { [Key in keyof Profile]?: Profile[Key] | null };
