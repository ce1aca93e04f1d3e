interface Edit {
  /** The text and the start of the selection before it. */
  text: string;
  start: number;
  isTyping: boolean;
}

const edits = new WeakMap<HTMLInputElement, Edit>();
/** The text as the person's own keys have left it. */
const typedTexts = new WeakMap<HTMLInputElement, string>();

// One Backspace makes "¥50,00" of "¥50,000", and that comma would be read as a decimal mark. So the marks
// between thousands go as soon as an edit leaves them out of place: the text becomes "¥5000", and what
// is shown is what is read. They come back when the field is left.

/** Gives where in a text a mark stands between thousands. */
export type FindMarks = (text: string) => number[];

/** A ref that notes each edit as it begins. React's `onBeforeInput` does not hear of deletions. */
export function watchEdits(control: HTMLInputElement | null): void {
  control?.addEventListener("beforeinput", onBeforeInput);
}

function onBeforeInput({ currentTarget, inputType }: InputEvent): void {
  const control = currentTarget as HTMLInputElement;
  // An input method's text is one edit, however many events it takes.
  if (inputType.includes("Composition") && edits.has(control)) return;
  if (inputType.startsWith("history")) edits.delete(control);
  else beginEdit(control, /^insert(Composition)?Text$/.test(inputType));
}

/** Notes an edit that is about to be made. One that code makes has no event to say so. */
export function beginEdit(control: HTMLInputElement, isTyping = false): void {
  edits.set(control, { text: control.value, start: control.selectionStart ?? 0, isTyping });
}

/** Notes that the field has written the text, so that its marks are no longer the person's. */
export function forgetEdits(control: HTMLInputElement): void {
  edits.delete(control);
  typedTexts.delete(control);
}

/** After an edit, removes the marks that it has left out of place. It says whether there were any. */
export function endEdit(control: HTMLInputElement, findMarks: FindMarks): boolean {
  const edit = edits.get(control);
  // "1,234" may be on the way to "1,234,567".
  const isTypingOn =
    edit?.isTyping && edit.start === edit.text.length && edit.text === typedTexts.get(control);
  const marks = edit && !isTypingOn ? followMarks(edit, control, findMarks(edit.text)) : [];
  const inPlace = findMarks(control.value);
  const isBroken = marks.some((at) => !inPlace.includes(at));
  if (isBroken) for (const at of marks.reverse()) control.setRangeText("", at, at + 1, "preserve");

  const isOwnText = edit?.isTyping && (isTypingOn || isBroken || marks.length === 0);
  forgetEdits(control);
  if (isOwnText) typedTexts.set(control, control.value);
  return isBroken;
}

/** Where marks are after an edit. It has changed nothing before its start, or after the caret. */
function followMarks({ text, start }: Edit, control: HTMLInputElement, marks: number[]): number[] {
  const { value, selectionStart, selectionEnd } = control;
  const growth = value.length - text.length;
  const head = Math.min(start, selectionStart ?? 0);
  return marks.flatMap((at) => {
    const now = at < head ? at : at + growth;
    const isKept = at < head || now >= (selectionEnd ?? 0);
    return isKept && value[now] === text[at] ? now : [];
  });
}
