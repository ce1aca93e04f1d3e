import type { ReactElement } from "react";

import { Missing } from "@/app/_components/missing";

export default function NotFound(): ReactElement {
  return (
    <main id="nd-page" className="grid [grid-area:main]">
      <Missing />
    </main>
  );
}
