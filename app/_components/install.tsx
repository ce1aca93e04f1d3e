import type { ReactElement } from "react";

import { addArguments } from "@/app/_lib/commands";
import { getItem } from "@/app/_lib/reference";
import { installedPath } from "@/scripts/styles";

import { Command } from "./command";
import { Disclosure, SourceFile } from "./source-file";

/** The command that installs an item, and the files and packages that it brings. */
export function Install({ item }: { item: string }): ReactElement {
  const { files, packages } = getItem(item);
  const show = ({ path }: { path: string }): ReactElement => (
    <SourceFile key={path} path={path} label={installedPath(path)} />
  );
  const shared = files.filter((file) => !file.isOwn);

  return (
    <Command args={addArguments(item)}>
      {files.filter((file) => file.isOwn).map(show)}
      {shared.length > 0 && (
        <Disclosure
          label={`${shared.length} shared ${shared.length === 1 ? "file" : "files"}, skipped if you have the same`}
        >
          <div className="ms-5 border-s">{shared.map(show)}</div>
        </Disclosure>
      )}
      <p className="text-fd-muted-foreground flex flex-wrap items-center gap-1.5 border-t px-4 py-2.5 text-[0.8125rem]">
        <span className="me-1">{packages.length > 0 ? "Packages" : "No packages to install"}</span>
        {packages.map((name) => (
          <code
            key={name}
            className="bg-surface rounded-md border px-1.5 py-0.5 text-xs text-foreground"
          >
            {name}
          </code>
        ))}
      </p>
    </Command>
  );
}
