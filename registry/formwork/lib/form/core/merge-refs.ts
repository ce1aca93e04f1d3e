import type { Ref, RefCallback, RefObject } from "react";

// React calls a ref again whenever it gets another function. So the merge of two refs has to stay the
// same function for as long as they do, or a ref that focuses its element would do so on each render.

const merged = new WeakMap<object, WeakMap<object, unknown>>();

/** One ref that sets both. */
export function mergeRefs<Target>(
  own: Ref<Target> & object,
  other?: Ref<Target>,
): RefCallback<Target> {
  const byOther = merged.get(own) ?? new WeakMap();
  merged.set(own, byOther);
  if (!byOther.has(other ?? own)) {
    byOther.set(other ?? own, (element: Target) => {
      const cleanups = [attachRef(own, element), attachRef(other, element)];
      return () => cleanups.forEach((cleanup) => cleanup());
    });
  }
  return byOther.get(other ?? own) as RefCallback<Target>;
}

/** `mergeRefs` for the result of `useRef`, which React lets a render pass only to a hook. */
export function useMergedRef<Target>(
  own: RefObject<Target | null>,
  other?: Ref<Target>,
): RefCallback<Target> {
  return mergeRefs(own, other);
}

function attachRef<Target>(ref: Ref<Target> | undefined, element: Target | null): () => void {
  let cleanup: unknown;
  if (typeof ref === "function") cleanup = ref(element);
  else if (ref) ref.current = element;
  return typeof cleanup === "function" ? (cleanup as () => void) : () => attachRef(ref, null);
}
