import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import { isSameValue } from "@/registry/formwork/lib/form/shared/values";

/**
 * Calls `listener` on each change of values, or of those at `names`, until the result is called.
 * The name "" is the whole form. A reset ends with that one, but may name single fields first.
 */
export type FollowValues = (
  listener: (name: string, isReset: boolean) => void,
  names?: string[],
) => () => void;

function createFollower(store: FormStore): FollowValues {
  const { form } = store;
  const { reset } = form;
  let resets = 0;
  form.reset = (values, keep) => {
    resets++;
    try {
      reset(values, keep);
    } finally {
      resets--;
    }
  };

  return (listener, names) => {
    // The `values` option and async defaults go round `form.reset`, and show only as new defaults.
    let defaults: unknown = store.state.defaultValues ?? {};
    const note = ({ defaultValues }: { defaultValues?: unknown }): void =>
      queueMicrotask(() => (defaults = defaultValues));
    const stops = [
      form.subscribe({ formState: { errors: true }, callback: note }),
      form.subscribe({
        name: names,
        formState: { values: true },
        callback(state) {
          note(state);
          listener(state.name ?? "", resets > 0 || !isSameValue(state.defaultValues, defaults));
        },
      }),
    ];
    return () => stops.forEach((stop) => stop());
  };
}

const followers = new WeakMap<FormStore, FollowValues>();

/** Lets a form's resets be told from its edits. Call it while rendering, as it wraps `reset`. */
export function getFollower(store: FormStore): FollowValues {
  if (!followers.has(store)) followers.set(store, createFollower(store));
  return followers.get(store)!;
}
