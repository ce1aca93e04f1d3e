import * as z from "zod";

/** What a message needs. A server can import this too. */
export const contactSchema = z.object({
  name: z.string().trim().min(1, "Enter your name").max(80),
  email: z.email(),
  topic: z.enum(["question", "problem", "billing"], "Choose a topic"),
  message: z.string().trim().min(1, "Enter your message").max(2000),
  // Next refuses a whole post of more than 1 MB, unless `serverActions.bodySizeLimit` is raised.
  attachment: z
    .file()
    .max(900_000)
    .mime(["image/png", "image/jpeg", "application/pdf"], "Choose a PNG, JPEG or PDF file")
    .optional(),
});

/** What the form submits. */
export type Contact = z.output<typeof contactSchema>;
