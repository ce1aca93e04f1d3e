"use client";

import type { ReactElement } from "react";

import { chooseStyle, useChosenStyle } from "@/app/_lib/chosen-style";
import { cn } from "@/lib/utils";

/** Chooses among these styles, for every preview and install command on the site. */
export function StylePicker({
  styles,
  className,
}: {
  styles: string[];
  className?: string;
}): ReactElement {
  return (
    <label
      className={cn(
        "text-fd-muted-foreground flex items-center gap-2 text-sm noscript:hidden",
        className,
      )}
    >
      <span>
        <span className="max-sm:sr-only">shadcn</span> style
      </span>
      <select
        value={useChosenStyle()}
        autoComplete="off"
        className="h-7 rounded-md border bg-background px-1.5 text-foreground"
        onChange={(event) => chooseStyle(event.target.value)}
      >
        <option value="">None</option>
        {styles.map((style) => (
          <option key={style}>{style}</option>
        ))}
      </select>
    </label>
  );
}

/** A command, with each item's address in the chosen style. */
export function StyledCommand({ command }: { command: string }): string {
  const style = useChosenStyle();
  return style ? command.replace(/\/r\/(?=[\w-]+\.json)/g, `/r/${style}/`) : command;
}
