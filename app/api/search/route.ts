import { createFromSource } from "fumadocs-core/search/server";

import { source } from "@/app/_lib/pages";

/** Searches the docs. */
export const { GET } = createFromSource(source);
