import { Tabs as Root, TabsContent, TabsList, TabsTrigger } from "fumadocs-ui/components/ui/tabs";
import type { ReactElement, ReactNode } from "react";

interface TabsProps {
  /** Names the list of tabs. */
  label: string;
  /** Each panel, by the name of its tab. */
  panels: Record<string, ReactNode>;
  /** Tabs with the same group switch together, and the choice is remembered. */
  group?: string;
}

/** Panels behind tabs. The first stays mounted, so that a form in it keeps its values. */
export function Tabs({ label, panels, group }: TabsProps): ReactElement {
  const names = Object.keys(panels);

  return (
    <Root defaultValue={names[0]} groupId={group} persist>
      <TabsList aria-label={label} className="bg-surface flex gap-1 border-b px-2">
        {names.map((name) => (
          <TabsTrigger
            key={name}
            value={name}
            className="text-fd-muted-foreground data-[state=active]:border-brand -mb-px border-b-2 border-transparent px-2 py-2 text-sm font-medium -outline-offset-2 hover:text-foreground data-[state=active]:text-foreground"
          >
            {name}
          </TabsTrigger>
        ))}
      </TabsList>
      {names.map((name, index) => (
        <TabsContent
          key={name}
          value={name}
          forceMount={index === 0 || undefined}
          tabIndex={-1}
          className="outline-none data-[state=inactive]:hidden"
        >
          {panels[name]}
        </TabsContent>
      ))}
    </Root>
  );
}
