import type { $ZodType } from "zod/v4/core";

import { emit } from "@/registry/formwork/lib/form/core/events";
import { followVariants } from "@/registry/formwork/lib/form/core/follow-schema";
import { wrapFormMethods } from "@/registry/formwork/lib/form/core/form-methods";
import {
  createSchemaValidator,
  restartValidator,
  type FormValidation,
  type SchemaValidator,
} from "@/registry/formwork/lib/form/core/form-validation";
import { revalidate } from "@/registry/formwork/lib/form/core/revalidate";
import type { FormStore, Settings } from "@/registry/formwork/lib/form/core/store";
import type { Wording } from "@/registry/formwork/lib/form/messages";
import { getKey } from "@/registry/formwork/lib/form/shared/record-keys";

// Gives a form its schema. `useZodForm` does that on each render, and `createZodStore` once.

const validations = new WeakMap<FormStore, FormValidation>();

/** The validation of a form that has been given a schema. */
export function getValidation(store: FormStore): FormValidation {
  return validations.get(store)!;
}

/** Takes a form's latest options. It sends no event, so it can be called while rendering. */
export function configureForm(
  store: FormStore,
  startingData: unknown,
  settings: Settings & { schema: $ZodType },
): void {
  const hasNewWords = describeWords(settings) !== describeWords(store.settings);
  const shownKeys = ["schema", "messages", "locale", "requiredMark"] as const;
  if (shownKeys.some((key) => store.settings[key] !== settings[key])) store.revision++;
  store.settings = settings;
  let validation = validations.get(store);
  if (validation) validation.main = followSchema(validation, validation.main, settings.schema);
  else {
    const isAwaited = "values" in settings ? !settings.values : store.state.isLoading;
    const key = getKey(startingData, settings.rowKey);
    Object.assign(store.record, { data: startingData, key, isAwaited });
    if (settings.values && !settings.resetOptions?.keepDefaultValues)
      store.record.given = startingData;
    validation = startValidation(store, settings.schema);
  }
  validation.warnings =
    settings.warnings && followSchema(validation, validation.warnings, settings.warnings);
  if (hasNewWords) {
    restartValidator(validation, validation.main);
    if (validation.warnings) restartValidator(validation, validation.warnings);
  }
}

/** Text that changes with the language. Functions written inline are always new, so do not count. */
export function describeWords({ locale, messages }: Wording): string {
  return JSON.stringify([locale, messages]);
}

/** Gives a form its validator, and wraps its methods. */
export function startValidation(store: FormStore, schema: $ZodType): FormValidation {
  const onAnswer = (): void => emit(store, { type: "answer" });
  const main = createSchemaValidator({ store, onAnswer }, schema);
  const validation: FormValidation = { store, main, onAnswer, resetCount: store.resetCount };
  validations.set(store, validation);

  store.derivers.add(followVariants);
  store.revalidate = (events, request) => revalidate(validation, events, request);
  store.listeners.add((event) => {
    if (event.type !== "state") validation.result = undefined;
  });
  wrapFormMethods(store);
  return validation;
}

/**
 * A new schema starts afresh. But one that is written inline is new on every render, and each answer
 * causes a render: it keeps the answers of its async checks, or they would be asked without end.
 */
function followSchema(
  validation: FormValidation,
  last: SchemaValidator | undefined,
  schema: $ZodType,
): SchemaValidator {
  if (last?.schema === schema) return Object.assign(last, { isStable: true });
  if (last?.isStable) restartValidator(validation, last);
  validation.result = undefined;
  return { ...last, ...createSchemaValidator(validation, schema, last?.asyncChecks) };
}
