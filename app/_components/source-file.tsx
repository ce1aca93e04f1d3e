"use client";

import { ChevronRight } from "lucide-react";
import { useEffect, useState, type ReactElement, type ReactNode } from "react";

import { CodeBlock } from "./code-block";

/** A row that opens. Its content is mounted only while it is open. */
export function Disclosure({
  label,
  children,
}: {
  label: ReactNode;
  children: ReactNode;
}): ReactElement {
  const [isOpen, setOpen] = useState(false);

  return (
    <div className="border-t text-[0.8125rem]">
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
        className="group text-fd-muted-foreground hover:bg-surface flex w-full items-center gap-2 px-3.5 py-2.5 text-start wrap-anywhere -outline-offset-2"
      >
        <ChevronRight className="size-3.5 shrink-0 transition-transform group-aria-expanded:rotate-90" />
        {label}
      </button>
      {isOpen && children}
    </div>
  );
}

/** The name of a file under registry/formwork, which opens to show its source. */
export function SourceFile({ path, label }: { path: string; label: string }): ReactElement {
  return (
    <Disclosure label={<code className="text-foreground">{label}</code>}>
      <Source path={path} />
    </Disclosure>
  );
}

function Source({ path }: { path: string }): ReactElement {
  const [{ html, note }, setResult] = useState<{ html?: string; note?: string }>({
    note: "Loading…",
  });
  useEffect(() => {
    fetch(`/api/source/${path}`)
      .then((response) => response.json())
      .then(setResult, () =>
        setResult({ note: "This file could not be loaded. Open it again to retry." }),
      );
  }, [path]);

  if (html) return <CodeBlock bare html={html} className="border-t" />;
  return (
    <p role="status" className="bg-surface text-fd-muted-foreground border-t px-4 py-3">
      {note}
    </p>
  );
}
