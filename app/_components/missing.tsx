import Link from "next/link";
import type { ReactElement } from "react";

/** What stands in for a page that does not exist. */
export function Missing(): ReactElement {
  return (
    <div className="m-auto grid justify-items-center gap-3 px-4 py-24 text-center">
      <p className="text-brand font-mono text-sm">404</p>
      <h1 className="text-3xl font-semibold tracking-tight">Page not found</h1>
      <p className="text-fd-muted-foreground">Check the address, or search for what you need.</p>
      <Link
        href="/docs"
        className="mt-3 rounded-md bg-primary px-4 py-2 text-sm font-medium text-primary-foreground hover:bg-primary/90"
      >
        Go to the docs
      </Link>
    </div>
  );
}
