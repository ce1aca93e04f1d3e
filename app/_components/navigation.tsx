import type { BaseLayoutProps } from "fumadocs-ui/layouts/shared";

/** The name and mark at the top of every page. */
export const nav: BaseLayoutProps["nav"] = {
  title: (
    <>
      <svg aria-hidden viewBox="0 0 24 24" className="size-6">
        <rect width="24" height="24" rx="6" className="fill-brand" />
        <path
          d="M8 18V7h9M8 12.5h6"
          fill="none"
          strokeWidth="2.5"
          strokeLinecap="round"
          strokeLinejoin="round"
          className="stroke-background"
        />
      </svg>
      <span className="font-semibold tracking-tight">Formwork</span>
    </>
  ),
};

/** The links in the header of the pages outside the docs. */
export const links: BaseLayoutProps["links"] = [
  { text: "Docs", url: "/docs" },
  { text: "Fields", url: "/docs/fields" },
  { text: "Blocks", url: "/docs/sign-in-form" },
  { text: "Performance", url: "/docs/performance" },
];
