"use client";

import { useInsertionEffect } from "react";

import { emit } from "@/registry/formwork/lib/form/core/events";
import { weighReturn } from "@/registry/formwork/lib/form/core/outcomes";
import type { FormProps, FormStore } from "@/registry/formwork/lib/form/core/store";

/**
 * Says that a form has closed when this component goes, unless a `Form` still has it. A `Form` passes
 * its props. An insertion effect lasts while `<Activity>` hides a component, which is not closing.
 */
export function useClosing(store: FormStore, props?: FormProps): void {
  useInsertionEffect(() => {
    if (props) {
      store.forms.add(props);
      // An insertion effect must not have anything render.
      queueMicrotask(() => weighReturn(store));
    }
    return () => {
      store.forms.delete(props!);
      queueMicrotask(() => store.forms.size === 0 && emit(store, { type: "closed" }));
    };
  }, [store, props]);
}
