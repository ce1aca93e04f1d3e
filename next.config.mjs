import { createMDX } from "fumadocs-mdx/next";
import { PHASE_PRODUCTION_SERVER } from "next/constants.js";

/** @type {import("next").NextConfig} */
const config = {
  agentRules: false,
  experimental: { agentUpgrade: false, turbopackFileSystemCacheForBuild: false },
  poweredByHeader: false,
  // `npm test` runs tsc over the whole project.
  typescript: { ignoreBuildErrors: true },
  turbopack: {
    root: import.meta.dirname,
    // Lets a preview watch its example's form, with no site code in the example.
    resolveAlias: { "@/registry/formwork/hooks/use-zod-form": "./app/_lib/watched-form.ts" },
  },
  headers: async () => [
    {
      source: "/r/:file*",
      headers: [
        { key: "Access-Control-Allow-Origin", value: "*" },
        { key: "Cache-Control", value: "public, max-age=300, stale-while-revalidate=86400" },
      ],
    },
  ],
  rewrites: async () => [
    { source: "/docs.md", destination: "/api/markdown/index" },
    { source: "/docs/:name.md", destination: "/api/markdown/:name" },
  ],
};

/** The docs are compiled already by the time that a build is served. */
export default function configure(phase) {
  return phase === PHASE_PRODUCTION_SERVER ? config : createMDX()(config);
}
