/** How each package manager runs a package without installing it. */
export const runners = { npm: "npx", pnpm: "pnpm dlx", yarn: "yarn dlx", bun: "bunx --bun" };

/** A shadcn command. `{origin}` in its arguments stands for the site's address. */
export function shadcnCommand(args: string, origin: string, runner = runners.npm): string {
  return `${runner} shadcn@latest ${args.replaceAll("{origin}", origin)}`;
}

/** The arguments that add an item. */
export function addArguments(item: string): string {
  return `add {origin}/r/${item}.json`;
}
