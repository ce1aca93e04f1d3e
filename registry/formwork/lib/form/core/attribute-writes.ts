const rewritten = ["name", "type"];

/**
 * React writes an input's `name` and `type` again after every keystroke, and the browser then
 * indexes all of the form's controls again: in a long form, most of the keystroke's cost.
 * This lets through only the writes that change something.
 */
export function steady(input: HTMLElement): void {
  for (const key of rewritten) {
    Object.defineProperty(input, key, {
      configurable: true,
      get: () => Reflect.get(Object.getPrototypeOf(input), key, input),
      set: (value) => value && value !== input.getAttribute(key) && input.setAttribute(key, value),
    });
  }
}
