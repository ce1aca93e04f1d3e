import type { ReactElement } from "react";

import { highlight } from "@/app/_lib/highlight";
import { isWide, readExample } from "@/app/_lib/reference";
import { flavours } from "@/scripts/styles";

import { CodeBlock } from "./code-block";
import { LiveExample } from "./live-example";
import { StylePicker } from "./style-picker";
import { Tabs } from "./tabs";

const actions = import.meta.glob("../actions/*.ts") as Record<string, () => Promise<object>>;

/** Runs an example, and shows its source. The exports of app/actions/<name>.ts become its props. */
export async function Preview({ name }: { name: string }): Promise<ReactElement> {
  const files = await Promise.all(
    readExample(name).map(async ({ title, code }, index) => (
      <CodeBlock
        key={index}
        bare
        title={title}
        html={await highlight(code)}
        className="not-first:border-t"
      />
    )),
  );
  const props = { ...(await actions[`../actions/${name}.ts`]?.()) };

  return (
    <div
      data-preview={name}
      className="not-prose relative my-5 overflow-clip rounded-xl border first:mt-0"
    >
      <StylePicker styles={[...flavours.keys()]} className="absolute end-2 top-1" />
      <Tabs
        label="Example"
        panels={{
          Preview: (
            <LiveExample name={name} props={props} isWide={isWide(name.replace(/-demo$/, ""))} />
          ),
          Code: files,
        }}
      />
    </div>
  );
}
