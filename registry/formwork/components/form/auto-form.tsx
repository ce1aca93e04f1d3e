"use client";

import { createElement, type MouseEvent, type ReactElement, type ReactNode } from "react";
import { flushSync } from "react-dom";
import type { DefaultValues, FieldValues, UseFormProps } from "react-hook-form";
import type { $ZodType, input, output } from "zod/v4/core";

import { cn } from "@/lib/utils";
import {
  autoControls,
  type AutoFieldProps,
} from "@/registry/formwork/components/form/auto-controls";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { useField } from "@/registry/formwork/components/form/field";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { FieldGroup } from "@/registry/formwork/components/form/field-group";
import {
  splitLayout,
  type FieldLayoutProps,
} from "@/registry/formwork/components/form/field-layout";
import { Form, SubmitButton, type FormProps } from "@/registry/formwork/components/form/form";
import {
  TableField,
  type CellProps,
  type TableColumn,
} from "@/registry/formwork/components/form/table-field";
import { useZodForm, type ZodFormOptions } from "@/registry/formwork/hooks/use-zod-form";
import { childOf, hasLayer, inspect } from "@/registry/formwork/lib/form/engine/schema";
import { getStartingValue } from "@/registry/formwork/lib/form/engine/store";
import { useLocale, useValues, useWords } from "@/registry/formwork/lib/form/engine/use-form";
import { keyOf, nameIn } from "@/registry/formwork/lib/form/engine/values";
import {
  assertRenderable,
  fieldKindOf,
  metaOf,
  noFieldError,
  optionsFrom,
  overrideFor,
  partsOf,
  toWords,
  type PathPattern,
} from "@/registry/formwork/lib/form/fields/auto-fields";
import { arrayMessages } from "@/registry/formwork/lib/form/fields/lists";
import type { Option } from "@/registry/formwork/lib/form/fields/options";
import { useSchemaAt, useVariant } from "@/registry/formwork/lib/form/fields/use-schema";
import type { FormLike, FormValues, PathsOf } from "@/registry/formwork/lib/form/paths";
import { discriminate } from "@/registry/formwork/lib/form/tagged-unions";

export type { AutoFieldProps } from "@/registry/formwork/components/form/auto-controls";

/** A function that renders a path, more props for its usual field, or `null` to leave it out. */
type Override = ((props: AutoFieldProps) => ReactNode) | Record<string, unknown> | null;

/** By path: a function that renders it, more props for its field, or `null` to leave it out. */
export type Overrides<Values> = { [Path in PathPattern<Values>]?: Override };

/** The props of `AutoFields`. */
export interface AutoFieldsProps<Values extends FieldValues> {
  /** The result of `useZodForm`. */
  form: FormLike<Values>;
  /** The one path to render. Default: the whole schema. */
  name?: NoInfer<PathsOf<Values>>;
  /** Changes to single paths. `*` stands for any row, and a leading `**` for any depth. */
  overrides?: NoInfer<Overrides<Values>>;
}

/** The fields of a form's schema, for a `Form` of your own. */
export function AutoFields<Values extends FieldValues>(
  props: AutoFieldsProps<Values>,
): ReactElement {
  const { form, name = "", overrides = {} } = props as unknown as AutoFieldsProps<FieldValues>;
  const schema = useSchemaAt(form, name);
  if (!schema)
    throw new Error(
      `AutoFields needs a form from useZodForm${name && ` whose schema has "${name}"`}.`,
    );
  if (!name && fieldKindOf(schema) !== "group")
    throw new Error(
      "AutoForm needs the schema of an object, or of a discriminated union of objects.",
    );

  assertRenderable(schema, name, (path, kind) => {
    const override = overrideFor<Override>(overrides, path);
    return override === null || typeof override === "function" || autoControls.has(kind);
  });
  const part = { form, name, schema, overrides, parents: [] };
  return name ? <AutoPart {...part} /> : <AutoParts {...part} />;
}

type ValuesOf<Schema> =
  unknown extends input<Schema> ? FieldValues : Extract<FormValues<input<Schema>>, FieldValues>;

/** The props of `AutoForm`, beside those of `Form`. */
export interface AutoFormProps<Schema extends $ZodType> extends Omit<
  FormProps<ValuesOf<Schema>, unknown, output<Schema>>,
  "form"
> {
  /** The schema to render and validate. */
  schema: Schema;
  /** Values to start with, over the schema's own defaults, or a function that loads them. */
  defaultValues?: DefaultValues<ValuesOf<Schema>> | (() => Promise<ValuesOf<Schema>>);
  /** Values that the form follows, such as data that is still loading. */
  values?: ValuesOf<Schema>;
  /** Any other option of `useZodForm`, such as `mode`, `messages` or `locale`. */
  options?: Omit<
    ZodFormOptions<ValuesOf<Schema>> & UseFormProps<ValuesOf<Schema>>,
    "defaultValues" | "values" | "resolver" | "validate"
  >;
  /** Changes to single paths. `*` stands for any row, and a leading `**` for any depth. */
  overrides?: Overrides<ValuesOf<Schema>>;
  /** What follows the fields. Default: a `SubmitButton`. */
  children?: ReactNode;
}

const messages = {
  submitForm: "Submit",
  addGroup: (title: string): string => `Add ${title}`,
  removeGroup: (title: string): string => `Remove ${title}`,
};

/** A whole form, made from its schema. */
export function AutoForm<Schema extends $ZodType>(props: AutoFormProps<Schema>): ReactElement {
  const { schema, defaultValues, values, options, overrides, children, ...formProps } =
    props as unknown as AutoFormProps<$ZodType<FieldValues, FieldValues>>;
  const form = useZodForm({ ...options, schema: discriminate(schema), defaultValues, values });
  const words = useWords(form, messages);

  return (
    <Form {...formProps} form={form}>
      <AutoFields form={form} overrides={overrides} />
      {children ?? <SubmitButton>{words.submitForm}</SubmitButton>}
    </Form>
  );
}

interface PartProps {
  form: FormLike<FieldValues>;
  name: string;
  schema: $ZodType;
  overrides: Partial<Record<string, Override>>;
  /** The groups that it is inside, to notice recursion. */
  parents: $ZodType[];
  /** False inside an optional group. */
  required?: boolean;
  /** For a row of a list: what one row is called. */
  item?: string;
  /** For the tag of a union: the variants to pick from. */
  picker?: { options: Option[] };
  /** For a cell of a table: what its field gets from that. */
  cell?: CellProps;
}

/** Whatever edits the value at one name: a field, a list or a group. */
function AutoPart({ item, picker, cell, ...part }: PartProps): ReactNode {
  const { form, name, schema, overrides, parents, required } = part;
  const words = useWords(form, arrayMessages);
  const locale = useLocale(form);
  const { core, def, blanks } = inspect(schema);
  const { title, description, placeholder, field, currency } = metaOf(schema);
  const key = keyOf(name);
  const ownName = /^\d+$/.test(key) ? words.rowName(item ?? words.rowItem, +key + 1) : toWords(key);
  // A title on a variant's tag names that variant, and one on a row names every row.
  const isVariantName = picker?.options.some(
    (option) => typeof option === "object" && option.label === title,
  );
  const label = (!item && !isVariantName && title) || ownName;
  const props: AutoFieldProps = { form, name, label, description, required, ...cell };

  const override = overrideFor(overrides, name);
  if (override === null) return null;
  if (typeof override === "function") return <Custom {...props} render={override} />;

  const kind = picker ? (field ?? "native-select") : fieldKindOf(schema, key);
  if (kind === "array" && def.type === "array") {
    const rowTitle = metaOf(def.element).title;
    const itemLabel =
      (override?.itemLabel as string) ?? (rowTitle ? inSentence(rowTitle, locale) : words.rowItem);
    return (
      <FieldArray {...props} itemLabel={itemLabel} {...override}>
        {(row) => (
          <AutoPart
            {...part}
            name={row.name}
            schema={def.element}
            required={undefined}
            item={itemLabel}
          />
        )}
      </FieldArray>
    );
  }
  if (kind === "table" && def.type === "array") {
    const keys = partsOf(def.element).filter(
      (key) => overrideFor(overrides, `${name}.0.${key}`) !== null,
    );
    const columns = keys.map((key): TableColumn => {
      const column = { form, overrides, parents, schema: childOf(def.element, key)! };
      return {
        header: metaOf(column.schema).title ?? toWords(key),
        cell: (row, cell) => <AutoPart {...column} name={`${row.name}.${key}`} cell={cell} />,
      };
    });
    return <TableField {...props} columns={columns} {...override} />;
  }
  if (kind === "group") {
    // A union that holds itself stops at its picker, and a list at its rows.
    const isRepeat = parents.includes(core) && (blanks.length > 0 || !def.discriminator);
    const isRelation =
      blanks.length > 0 && (hasLayer(schema, "lazy") || (required === false && parents.length > 2));
    const onDemand = !item && (isRepeat || isRelation);
    const isOptional = !onDemand && (blanks.length > 0 || required === false);
    return (
      <AutoGroup
        {...props}
        isRow={!!item}
        onDemand={onDemand}
        title={inSentence(label, locale)}
        {...override}
      >
        <AutoParts {...part} required={isOptional ? false : undefined} />
      </AutoGroup>
    );
  }

  const control = autoControls.get(kind);
  if (!control) throw noFieldError(schema, name);
  const options = optionsFrom(def.type === "array" ? def.element : schema);
  const hasOptions = /select|-group/.test(kind!) && options.length > 0;
  return createElement(control, {
    ...props,
    ...(placeholder && { placeholder }),
    ...(kind === "money" && { currency }),
    ...(hasOptions && { options }),
    ...picker,
    ...override,
  });
}

/** The parts of a group. For a union, they are a picker and the parts of the picked variant. */
function AutoParts({ picked = [], ...part }: PartProps & { picked?: string[] }): ReactNode {
  const { form, name, schema } = part;
  const { core, def } = inspect(schema);
  const tag = def.discriminator;
  const variant = useVariant(form, name, schema);
  const inner = { ...part, parents: [...part.parents, core] };

  if (!tag)
    return partsOf(schema)
      .filter((key) => !picked.includes(key))
      .map((key) => (
        <AutoPart key={key} {...inner} name={nameIn(name, key)} schema={childOf(schema, key)!} />
      ));

  const picker = { options: optionsFrom(schema, tag) };
  return (
    <>
      <AutoPart
        {...inner}
        name={nameIn(name, tag)}
        schema={childOf(schema, tag)!}
        picker={picker}
      />
      {variant && <AutoParts {...inner} schema={variant} picked={[...picked, tag]} />}
    </>
  );
}

/** Calling `render` keeps an inline function's field mounted, and lets it use hooks. */
function Custom({
  render,
  ...props
}: AutoFieldProps & { render: (props: AutoFieldProps) => ReactNode }): ReactNode {
  "use no memo";
  return render(props);
}

/** "Line item" as it reads after "Add". "URL" stays as it is, and so does a German noun. */
function inSentence(title: string, locale: string): string {
  if (/^de\b/.test(locale)) return title;
  return title.replace(/^\p{Lu}\p{Ll}/u, (start) => start.toLowerCase());
}

interface AutoGroupProps extends AutoFieldProps, Omit<FieldLayoutProps, "label"> {
  /** Its fields show only while it has a value, which a button adds and removes. */
  onDemand: boolean;
  /** It fills a row of a list, which has a name and a frame already. */
  isRow: boolean;
  /** What the button calls it. */
  title: string;
  disabled?: boolean;
  children: ReactNode;
}

/** The fieldset around an object's fields. */
function AutoGroup({
  form,
  name,
  label,
  disabled,
  onDemand,
  isRow,
  title,
  children,
  ...props
}: AutoGroupProps): ReactElement {
  const field = useField(form, name, { group: true, required: false, disabled, watch: false });
  const isOpen = useValues(form, (read) => !onDemand || read(name) != null);
  const [layout, { id, ref }] = splitLayout(field.controlProps(props));
  const words = field.words(messages);

  function toggle({ currentTarget: button }: MouseEvent): void {
    flushSync(() => field.onChange(isOpen ? null : getStartingValue(field.schema!.core)));
    button.parentElement!.querySelector<HTMLElement>("input, select, textarea, button")!.focus();
  }

  return (
    <FieldGroup
      field={{ ...field, requiredMark: "none" }}
      {...layout}
      id={id}
      ref={ref}
      disabled={disabled}
      label={!isRow && label}
      tabIndex={-1}
    >
      {isOpen && (
        <div className={cn("cn-group-gap grid grid-cols-1", !isRow && "border-s ps-4")}>
          {children}
        </div>
      )}
      {onDemand && (
        <Button variant="outline" className="w-fit" disabled={field.disabled} onClick={toggle}>
          {isOpen ? words.removeGroup(title) : words.addGroup(title)}
        </Button>
      )}
    </FieldGroup>
  );
}
