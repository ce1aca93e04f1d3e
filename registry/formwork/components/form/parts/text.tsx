import { Children, type ComponentProps, type ReactElement } from "react";

/**
 * Text that may change. A browser's translator replaces text nodes, and React would go on updating
 * the old ones, so other text gets another element.
 */
export function Text(props: ComponentProps<"span">): ReactElement {
  const texts = Children.toArray(props.children).filter((child) => typeof child !== "object");
  return <span key={texts.join()} {...props} />;
}
