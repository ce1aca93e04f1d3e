import type { ReactElement, ReactNode } from "react";

import { runners, shadcnCommand } from "@/app/_lib/commands";
import { getOrigin } from "@/app/_lib/origin";

import { CodeBlock } from "./code-block";
import { StyledCommand } from "./style-picker";
import { Tabs } from "./tabs";

/** A shadcn command for each package manager. `{origin}` in `args` becomes the site's address. */
export async function Command({
  args,
  children,
}: {
  args: string;
  children?: ReactNode;
}): Promise<ReactElement> {
  const origin = await getOrigin();
  const panels = Object.entries(runners).map(([manager, runner]) => [
    manager,
    <CodeBlock key={manager} bare className="[&_code]:w-auto!">
      <code className="pr-12 pl-4 wrap-anywhere whitespace-pre-wrap">
        <StyledCommand command={shadcnCommand(args, origin, runner)} />
      </code>
    </CodeBlock>,
  ]);

  return (
    <div data-command className="not-prose my-5 min-w-0 overflow-hidden rounded-xl border">
      <Tabs label="Package manager" group="package-manager" panels={Object.fromEntries(panels)} />
      {children}
    </div>
  );
}
