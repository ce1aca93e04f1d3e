import * as z from "zod";

/** A note. A server can import this too. */
export const noteSchema = z.object({
  title: z.string().trim().min(1, "Enter a title").max(80),
  stage: z.enum(["Idea", "Draft", "Final"]),
  text: z.string().max(5000).optional(),
});

/** A valid note. */
export type Note = z.output<typeof noteSchema>;
