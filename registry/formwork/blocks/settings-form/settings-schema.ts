import * as z from "zod";

/** A workspace's settings. A server can import this too. */
export const settingsSchema = z.object({
  name: z.string().trim().min(1, "Enter a name for the workspace"),
  slug: z.string().regex(/^[a-z\d]+(-[a-z\d]+)*$/, "Use small letters, digits and single dashes"),
  keepDays: z.int().min(1).max(365).default(30),
  visibility: z.enum(["private", "team", "public"]).default("private"),
  mentionEmails: z.boolean().default(true),
  weeklySummary: z.boolean().default(false),
});

/** What the form submits. */
export type Settings = z.output<typeof settingsSchema>;
