"use client";

import { useEffect, useId, useRef, type ReactElement, type ReactNode } from "react";

import { Button } from "@/registry/formwork/components/form/controls/button";
import type { Finish } from "@/registry/formwork/components/form/form";
import { emit, focusFirst } from "@/registry/formwork/lib/form/engine/store";
import { useEnclosingForm } from "@/registry/formwork/lib/form/engine/use-form";

interface DoneProps extends Finish {
  /** Says what has happened. */
  title: string;
  /** The label of a button that brings the form back. With none, it is done for good. */
  reopenLabel?: string;
  /** Says more. */
  children?: ReactNode;
}

/** What a block shows in the place of its fields once it has been sent. It takes focus, and is announced. */
export function Done({
  title,
  reopenLabel,
  hasLateEdits,
  reopen,
  children,
}: DoneProps): ReactElement {
  const heading = useRef<HTMLHeadingElement>(null);
  const detailsId = useId();
  const details = useRef<HTMLDivElement>(null);
  const { store } = useEnclosingForm();
  const isSaid = useRef(false);

  useEffect(() => {
    focusFirst([heading.current]);
    if (isSaid.current) return;
    isSaid.current = true;
    // Orca may say nothing of a focus that takes the place of a removed control, and in Firefox says
    // nothing of a live region that arrives with its text. The form's own region was there before.
    const title = heading.current!.textContent;
    const more = [...details.current!.children].map((line) => line.textContent).join(" ");
    emit(store, { type: "announcement", text: more ? `${title}. ${more}` : title });
  }, [store]);

  return (
    <div data-slot="form-done" className="cn-panel-radius grid gap-2 border p-4">
      <h2
        ref={heading}
        tabIndex={-1}
        // Without JavaScript, this is what brings it into view on the page that comes back.
        autoFocus
        aria-describedby={detailsId}
        className="scroll-my-32 text-lg leading-tight font-semibold outline-none"
      >
        {title}
      </h2>
      <div
        ref={details}
        id={detailsId}
        className="cn-text grid gap-2 text-muted-foreground empty:hidden"
      >
        {children && <p>{children}</p>}
        {hasLateEdits && <p>What you changed while it was on its way was not sent.</p>}
      </div>
      {reopenLabel && (
        <Button
          variant="outline"
          className="mt-2 justify-self-start noscript:hidden"
          // It may be where the send button was, and get the second half of a double click.
          onClick={({ detail }) => detail < 2 && reopen()}
        >
          {reopenLabel}
        </Button>
      )}
    </div>
  );
}
