import { time, timeScript } from "@/bench/clock";

/** The one error that the benchmarks' fields give. */
export const TOO_SHORT = "Enter at least 3 characters";

/** The time of one keystroke. */
export interface Keystroke {
  ms: number;
  /** It made the error appear or vanish. */
  flips: boolean;
}

const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value")!.set!;

/** Puts text in an input, as a key does. */
export function setText(input: HTMLInputElement, text: string): void {
  setValue.call(input, text);
  input.dispatchEvent(new InputEvent("input", { bubbles: true }));
}

/** Throws unless the page shows what it should. */
export function verify(actual: unknown, expected: unknown): void {
  if (actual !== expected)
    throw new Error(`Expected "${expected}", but the page shows "${actual}"`);
}

/**
 * Types a word into a field and deletes it again, checking the error after each key. The keys come
 * back to back or, if `painted`, one to a frame, whose layout and paint are then counted too.
 */
export async function typeInto(name: string, times: number, painted = false): Promise<Keystroke[]> {
  const input = document.querySelector<HTMLInputElement>(`[name="${name}"]`)!;
  const error = (): string => input.parentElement!.querySelector("p")?.textContent ?? "";
  const save = document.querySelector<HTMLButtonElement>("#save");
  const lengths = [1, 2, 3, 4, 5, 6, 7, 6, 5, 4, 3, 2];
  const keystrokes: Keystroke[] = [];
  input.focus();

  for (let key = 0; key < lengths.length * times; key++) {
    const text = "annabel".slice(0, lengths[key % lengths.length]);
    const before = error();
    setValue.call(input, text);
    const press = (): unknown => input.dispatchEvent(new InputEvent("input", { bubbles: true }));
    const check = (): void => {
      verify(input.value + error(), text + (text.length < 3 ? TOO_SHORT : ""));
      if (save) verify(save.disabled, text.length < 3);
    };
    const ms = painted ? (await time(press, check)).painted : await timeScript(press, check);
    keystrokes.push({ ms, flips: error() !== before });
  }
  return keystrokes;
}
