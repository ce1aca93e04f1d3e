import { timeScript } from "@/bench/clock";

import type { ReactElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { FieldValues } from "react-hook-form";
import * as z from "zod";

import { verify } from "@/bench/typing";
import { ComboboxField } from "@/registry/formwork/components/form/combobox-field";
import { FileField } from "@/registry/formwork/components/form/file-field";
import { Form } from "@/registry/formwork/components/form/form";
import { TagsField } from "@/registry/formwork/components/form/tags-field";
import { UploadField } from "@/registry/formwork/components/form/upload-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

interface Case {
  draw: (props: { form: FormLike<FieldValues>; name: string; texts: string[] }) => ReactElement;
  schema: z.ZodType;
  /** Gets the input ready, and gives the event that brings these into it. */
  prepare: (input: HTMLInputElement, texts: string[]) => Event;
  /** The most that the field takes. */
  max?: number;
}

function pick(input: HTMLInputElement, names: string[]): Event {
  const files = names.map((name) => new File(["a"], name, { type: "text/plain" }));
  // A picker hands over its files all at once, where a `DataTransfer` takes them one by one.
  Object.defineProperty(input, "files", {
    configurable: true,
    get() {
      Reflect.deleteProperty(input, "files");
      return files;
    },
  });
  return new Event("change", { bubbles: true });
}

function paste(input: HTMLInputElement, lines: string[]): Event {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", lines.join("\n"));
  input.focus();
  return new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
}

const neverEnd = (): Promise<string> => new Promise(() => {});
const strings = z.array(z.string());
const files: Omit<Case, "schema"> = {
  draw: ({ form, name }) => <FileField form={form} name={name} label="Files" />,
  prepare: pick,
};
const tags: Omit<Case, "schema"> = {
  draw: ({ form, name }) => <TagsField form={form} name={name} label="Tags" />,
  prepare: paste,
};

const cases: Record<string, Case> = {
  "Pick files": { ...files, schema: z.array(z.file()) },
  "Pick files, with room for 5": { ...files, schema: z.array(z.file()).max(5), max: 5 },
  "Pick files of the wrong type": { ...files, schema: z.array(z.file().mime("image/png")), max: 0 },
  "Start uploads": {
    draw: ({ form, name }) => <UploadField form={form} name={name} upload={neverEnd} />,
    schema: strings,
    prepare: pick,
  },
  "Paste tags": { ...tags, schema: strings },
  "Paste tags, with room for 5": { ...tags, schema: strings.max(5), max: 5 },
  "Paste tags that are invalid": { ...tags, schema: z.array(z.email()) },
  "Paste free text into a combobox": {
    draw: ({ form, name }) => <ComboboxField form={form} name={name} multiple freeText />,
    schema: strings,
    prepare: paste,
  },
  "Paste options into a combobox": {
    draw: ({ form, name, texts }) => (
      <ComboboxField form={form} name={name} options={texts} multiple />
    ),
    schema: strings,
    prepare: paste,
  },
};

function Page({ chosen, texts }: { chosen: Case; texts: string[] }): ReactElement {
  const form = useZodForm({ schema: z.object({ list: chosen.schema }), mode: "onChange" });
  return (
    <Form form={form}>
      <chosen.draw form={form} name="list" texts={texts} />
    </Form>
  );
}

/** What the benchmark calls in the page. */
export interface BulkPage {
  cases: string[];
  /** Brings so many files or lines into a new field, and gives the ms of script. */
  bring: (title: string, count: number) => Promise<number>;
}

const page: BulkPage = {
  cases: Object.keys(cases),
  async bring(title, count) {
    const chosen = cases[title];
    const texts = Array.from({ length: count }, (_, index) => `item-${index}.txt`);
    const root = createRoot(document.querySelector("main")!);
    await timeScript(
      () => flushSync(() => root.render(<Page chosen={chosen} texts={texts} />)),
      () => verify(document.forms.length, 1),
    );
    const input = document.querySelector<HTMLInputElement>("[type=file], [data-slot=chip-input]")!;
    const event = chosen.prepare(input, texts);

    function check(): void {
      const shown = document.querySelectorAll("li > :first-child, [data-slot=chip] > :first-child");
      const taken = texts.slice(0, chosen.max);
      verify(Array.from(shown, ({ textContent }) => textContent).join(), taken.join());
      verify(!!document.querySelector("[data-slot=refusals]"), taken.length < count);
    }
    const elapsed = await timeScript(() => input.dispatchEvent(event), check);
    root.unmount();
    return elapsed;
  },
};
Object.assign(window, { page });
