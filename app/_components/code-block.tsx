"use client";

import { useCopyButton } from "fumadocs-ui/utils/use-copy-button";
import { Check, Copy } from "lucide-react";
import { useRef, type ReactElement, type ReactNode } from "react";

import { cn } from "@/lib/utils";

interface CodeBlockProps {
  /** A file name to show above the code. */
  title?: string;
  /** Highlighted code, in place of `children`. */
  html?: string;
  /** Leaves out the border, for code inside a panel. */
  bare?: boolean;
  className?: string;
  children?: ReactNode;
}

/** Code that scrolls by keyboard, with a button that copies it. */
export function CodeBlock({
  title,
  html,
  bare,
  className,
  children,
}: CodeBlockProps): ReactElement {
  const ref = useRef<HTMLPreElement>(null);
  const [isCopied, copy] = useCopyButton(() => copyText(ref.current!));

  return (
    <figure
      dir="ltr"
      className={cn(
        "shiki not-prose bg-surface relative min-w-0 overflow-hidden",
        !bare && "my-5 rounded-xl border",
        className,
      )}
    >
      {title && (
        <figcaption className="text-fd-muted-foreground flex h-11 items-center border-b px-4 font-mono text-xs">
          {title}
        </figcaption>
      )}
      <button
        type="button"
        onClick={copy}
        className="bg-surface text-fd-muted-foreground absolute top-2 right-2 z-1 grid size-7 place-items-center rounded-md hover:bg-accent hover:text-foreground"
      >
        {isCopied ? <Check className="size-3.5" /> : <Copy className="size-3.5" />}
        <span className="sr-only" aria-live="polite">
          {isCopied ? "Copied" : "Copy"}
        </span>
      </button>
      <pre
        ref={ref}
        tabIndex={0}
        className="fd-scroll-container max-h-160 overflow-auto py-3 text-[0.8125rem]/5 -outline-offset-2 *:flex *:w-max *:min-w-full *:flex-col"
        {...(html ? { dangerouslySetInnerHTML: { __html: html } } : { children })}
      />
    </figure>
  );
}

async function copyText(element: HTMLElement): Promise<void> {
  if (window.isSecureContext) return navigator.clipboard.writeText(element.textContent);
  // There is no clipboard API over plain HTTP, as on a local network.
  getSelection()?.selectAllChildren(element);
  document.execCommand("copy");
}
