import * as z from "zod";

/** The schema that the example and its action share. */
export const eventSchema = z.object({
  title: z.string().min(1, "Enter a title"),
  about: z.string().optional(),
  kind: z.enum(["talk", "workshop"]).default("talk"),
  floor: z.literal([1, 2, 3]).nullable(),
  catering: z.boolean().optional(),
  needs: z.array(z.enum(["projector", "microphone"])).default(["projector"]),
  extras: z.array(z.enum(["parking", "lockers"])),
  tags: z.array(z.string()),
  ages: z.tuple([z.int().min(0).max(99), z.int().min(0).max(99)]).default([18, 65]),
  day: z.date(),
  doors: z.iso.time(),
  billingMonth: z.string().optional(),
  salesEnd: z.date().nullable(),
  stay: z.object({ from: z.iso.date(), to: z.iso.date() }).optional(),
  tickets: z
    .array(z.object({ price: z.number().min(0), tax: z.number().min(0).max(1).nullable() }))
    .default([{ price: 1200, tax: null }]),
  poster: z.file().max(900_000).optional(),
  doorCode: z.string().length(4),
  hostKey: z.string().min(1, "Enter a host key"),
  isPublic: z.boolean().default(true),
  remind: z.boolean(),
});
