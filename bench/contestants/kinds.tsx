import { timeScript } from "@/bench/clock";

import type { ReactElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { FieldValues } from "react-hook-form";
import * as z from "zod";

import { verify } from "@/bench/typing";
import { AddressField } from "@/registry/formwork/components/form/address-field";
import { CalendarField } from "@/registry/formwork/components/form/calendar-field";
import { CheckboxField } from "@/registry/formwork/components/form/checkbox-field";
import { ComboboxField } from "@/registry/formwork/components/form/combobox-field";
import { DateField } from "@/registry/formwork/components/form/date-field";
import { FileField } from "@/registry/formwork/components/form/file-field";
import { Form } from "@/registry/formwork/components/form/form";
import { MoneyField } from "@/registry/formwork/components/form/money-field";
import { NativeSelectField } from "@/registry/formwork/components/form/native-select-field";
import { NumberField } from "@/registry/formwork/components/form/number-field";
import { PhoneField } from "@/registry/formwork/components/form/phone-field";
import { RadioGroupField } from "@/registry/formwork/components/form/radio-group-field";
import { SelectField } from "@/registry/formwork/components/form/select-field";
import { TagsField } from "@/registry/formwork/components/form/tags-field";
import { TextField } from "@/registry/formwork/components/form/text-field";
import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

interface Kind {
  draw: (props: { form: FormLike<FieldValues>; name: string; label: string }) => ReactElement;
  schema: z.ZodType;
  /** What each field is loaded with. */
  value: unknown;
  /** What a field then posts. Default: its value. */
  posts?: string;
  /** The end of the name that it posts that under. */
  part?: string;
  /** In the end, the page has an `<option>` for each of its choices. */
  hasList?: boolean;
}

const options = Array.from({ length: 50 }, (_, index) => `Option ${index}`);
const fewOptions = options.slice(0, 5);
const choice = { schema: z.string(), value: options[3] };
const day = { schema: z.iso.date(), value: "2026-03-15" };

const kinds: Record<string, Kind> = {
  Text: { draw: (props) => <TextField {...props} />, schema: z.string(), value: "Ada" },
  Select: {
    draw: (props) => <SelectField {...props} options={options} />,
    hasList: true,
    ...choice,
  },
  Phone: {
    draw: (props) => <PhoneField {...props} />,
    hasList: true,
    schema: z.e164(),
    value: "+442079460018",
    posts: "+44 20 7946 0018",
  },
  "Native select": {
    draw: (props) => <NativeSelectField {...props} options={options} />,
    hasList: true,
    ...choice,
  },
  Combobox: { draw: (props) => <ComboboxField {...props} options={options} />, ...choice },
  "Radio group of 5": {
    draw: (props) => <RadioGroupField {...props} options={fewOptions} />,
    ...choice,
  },
  Checkbox: {
    draw: (props) => <CheckboxField {...props} />,
    schema: z.boolean(),
    value: true,
    posts: "on",
  },
  Number: { draw: (props) => <NumberField {...props} />, schema: z.number(), value: 12 },
  Money: {
    draw: (props) => <MoneyField {...props} currency="USD" />,
    schema: z.int(),
    value: 1250,
    posts: "$12.50",
  },
  Date: { draw: (props) => <DateField {...props} />, ...day },
  Calendar: { draw: (props) => <CalendarField {...props} />, ...day, posts: "03/15/2026" },
  Tags: { draw: (props) => <TagsField {...props} />, schema: z.array(z.string()), value: ["a"] },
  File: { draw: (props) => <FileField {...props} />, schema: z.any(), value: "/files/a.pdf" },
  "Address of 3 parts": {
    draw: (props) => <AddressField {...props} />,
    schema: z.object({ line1: z.string(), city: z.string(), zip: z.string() }),
    value: { line1: "1 High Street", city: "Leeds", zip: "LS1 1AA" },
    part: ".city",
    posts: "Leeds",
  },
};

const names = Array.from({ length: 100 }, (_, index) => `field${index}`);

function forEachName<Value>(value: Value): Record<string, Value> {
  return Object.fromEntries(names.map((name) => [name, value]));
}

function Fields({ kind, schema }: { kind: Kind; schema: z.ZodObject }): ReactElement {
  const form = useZodForm({ schema, defaultValues: forEachName(kind.value) });
  return (
    <Form form={form}>
      {names.map((name) => (
        <kind.draw key={name} form={form} name={name} label={name} />
      ))}
    </Form>
  );
}

// What waits for an idle browser is collected, so that it can be timed by itself.
const idleTasks: (() => void)[] = [];
Object.assign(window, { requestIdleCallback: (task: () => void) => idleTasks.push(task) });

/** The ms of script that 100 fields take. */
export interface MountTiming {
  mount: number;
  /** What they leave until the browser is idle. */
  idle: number;
}

/** What the benchmark calls in the page. */
export interface KindsPage {
  kinds: string[];
  /** Mounts 100 fields of one kind. */
  mount: (kind: string) => Promise<MountTiming>;
}

const page: KindsPage = {
  kinds: Object.keys(kinds),
  async mount(title) {
    const kind = kinds[title];
    const schema = z.object(forEachName(kind.schema));
    const root = createRoot(document.querySelector("main")!);

    function check(): void {
      const posted = new FormData(document.forms[0]).getAll(`field99${kind.part ?? ""}`);
      verify(posted[posted.length - 1], kind.posts ?? `${kind.value}`);
    }
    const mount = await timeScript(
      () => flushSync(() => root.render(<Fields kind={kind} schema={schema} />)),
      check,
    );
    const idle = await timeScript(
      () => idleTasks.splice(0).forEach((task) => task()),
      () =>
        verify(
          document.querySelectorAll("option").length >= names.length * options.length,
          !!kind.hasList,
        ),
    );
    root.unmount();
    return { mount, idle };
  },
};
Object.assign(window, { page });
