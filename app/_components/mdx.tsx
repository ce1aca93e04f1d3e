import Link from "fumadocs-core/link";
import defaults from "fumadocs-ui/mdx";
import type { MDXComponents } from "mdx/types";

import { CodeBlock } from "./code-block";
import { Command } from "./command";
import { Install } from "./install";
import { Preview } from "./preview";
import { Props } from "./props";

/** What a page of the docs can use without importing it. */
export const components: MDXComponents = {
  ...defaults,
  a: (props) => <Link prefetch={false} {...props} />,
  pre: ({ title, children }) => <CodeBlock title={title}>{children}</CodeBlock>,
  // A wide table scrolls, so the keyboard must be able to reach it.
  table: (props) => (
    <div tabIndex={0} className="prose-no-margin relative my-5 overflow-auto rounded-xl">
      <table {...props} />
    </div>
  ),
  Command,
  Install,
  Preview,
  Props,
};
