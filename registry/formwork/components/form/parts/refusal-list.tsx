import type { ReactNode } from "react";

/** Says what a drop or a paste could not add. With nothing to say, it is nothing. */
export function RefusalList({ id, refusals }: { id?: string; refusals: string[] }): ReactNode {
  if (refusals.length === 0) return null;

  return (
    <div
      id={id}
      data-slot="refusals"
      role="alert"
      className="cn-text order-last grid gap-1 wrap-anywhere text-destructive"
    >
      {refusals.map((refusal, index) => (
        <p key={index}>{refusal}</p>
      ))}
    </div>
  );
}
