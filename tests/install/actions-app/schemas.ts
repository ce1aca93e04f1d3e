import * as z from "zod";

export const signIn = z.object({
  outcome: z.string(),
  senha: z.string(),
  pass1: z.string(),
  cc: z.string(),
  scan: z.file().optional(),
});

export const order = z.object({
  count: z.int(),
  total: z.int(),
  placed: z.date(),
  isPaid: z.boolean(),
  sizes: z.array(z.enum(["s", "m"])),
  steps: z.array(z.object({ isDone: z.boolean() })),
  notes: z.array(z.object({ text: z.string() })),
  news: z.object({ mail: z.boolean() }).optional(),
  ads: z.object({ mail: z.boolean() }).optional(),
});
