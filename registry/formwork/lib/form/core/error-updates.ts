import { get, set } from "react-hook-form";
import type {
  FieldError,
  FieldErrors,
  FieldValues,
  ResolverOptions,
  UseFormProps,
} from "react-hook-form";

import { SERVER_ERROR } from "@/registry/formwork/lib/form/core/error-list";
import { errorKey, valueAt, type FormStore } from "@/registry/formwork/lib/form/core/store";
import type { Issue, Outcome } from "@/registry/formwork/lib/form/validation/result";
import { isBlank, isSameValue, isWithin } from "@/registry/formwork/lib/form/shared/values";

/** The `useForm` options that say when and how errors show. */
export type Timing = Pick<UseFormProps, "mode" | "reValidateMode" | "criteriaMode" | "delayError">;

/** Turns issues into react-hook-form's errors, and keeps those on show up to date. */
export interface ErrorDisplay {
  /** The errors that the resolver returns. */
  toErrors: (
    issues: Issue[],
    request: ResolverOptions<FieldValues>,
    isSubmit: boolean,
  ) => FieldErrors;
  /**
   * react-hook-form updates only the error of the field that was `edited`. This clears or rewords
   * the others, and shows the ones that rules and async checks have newly raised.
   */
  update: (outcome: Outcome, edited?: string) => void;
}

/** Makes a form's error display. */
export function createDisplay(store: FormStore): ErrorDisplay {
  const { form } = store;
  const timing = (): Timing => store.settings as Timing;
  // Tells our errors from those that the app set with `setError`, which are left alone.
  const ours = new Set<string | undefined>();
  let timer: ReturnType<typeof setTimeout>;

  function byName(issues: Issue[]): Map<string, FieldError> {
    const errors = new Map<string, FieldError>();
    for (const { name, code, message } of issues) {
      const error: FieldError = errors.get(name) ?? { type: code, message };
      errors.set(name, error);
      ours.add(message);
      if (timing().criteriaMode !== "all") continue;
      const types = (error.types ??= {});
      types[code] = types[code] ? ([types[code], message].flat() as string[]) : message;
    }
    return errors;
  }

  return {
    toErrors(issues, { fields, names = [] }, isSubmit) {
      const errors: FieldErrors = {};
      for (const [name, error] of byName(issues)) {
        const { name: registered, ref } = get(fields, name, {}) as Pick<FieldError, "ref"> & {
          name?: string;
        };
        set(errors, registered === name && !store.fields.has(name) ? name : errorKey(store, name), {
          ...error,
          ref,
        });
      }
      // Until the next submit, a server's errors on these fields stand.
      for (const { name, key, error } of isSubmit ? [] : store.errors()) {
        if (error.type === SERVER_ERROR && names.some((asked) => isWithin(name, asked)))
          set(errors, key, error);
      }
      return errors;
    },

    update({ issues, jobs }, edited) {
      const { mode = "onSubmit", delayError } = timing();
      const { isSubmitted } = store.state;
      // In a list of plain values, it mistakes the list's error for the edited row's own.
      const handled = /\.\d+$/.test(edited!) ? undefined : edited;
      const shown = new Map(store.errors().map((listed) => [listed.name, listed]));
      // A blank field that nobody has reached yet is not told off.
      const isDue = (name: string): boolean =>
        isSubmitted || !isBlank(valueAt(store, name)) || form.getFieldState(name).isTouched;
      const current = byName(
        issues.filter(
          ({ name, indirect }) => shown.has(name) || name === edited || (indirect && isDue(name)),
        ),
      );

      for (const { name, key, error } of shown.values()) {
        const next = current.get(name);
        current.delete(name);
        if (error.type === SERVER_ERROR || !ours.has(error.message)) continue;
        if (!next) {
          // An async check's error stands until that check runs again.
          if (name === edited || !jobs.some((job) => job.name === name && !job.running))
            form.clearErrors(key);
        } else if (
          name !== handled &&
          (next.message !== error.message || !isSameValue(next.types, error.types))
        )
          form.setError(key, next);
      }

      const raise = (): void =>
        current.forEach(
          (error, name) => name !== handled && form.setError(errorKey(store, name), error),
        );
      clearTimeout(timer);
      if (mode === "onSubmit" && !isSubmitted) return;
      if (delayError) timer = setTimeout(raise, delayError);
      else raise();
    },
  };
}
