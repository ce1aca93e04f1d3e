type Mask = (text: string) => string;

// A mask rewrites the whole text, which sends the caret to the end. We know nothing of what a mask
// does, so we ask it: the caret belongs where one more character, typed at the caret, would land.
// "Letter" here means a letter or a digit, and anything else is a separator.

/** An input's text and caret. */
export interface MaskedText {
  text: string;
  caret: number;
}

/** One edit of an input, before the mask has seen it. */
export interface Edit extends MaskedText {
  /** The text before the edit. */
  before: string;
  /** The `inputType` of the event. */
  inputType?: string;
}

/** What an input is to show after an edit. */
export function applyMask(mask: Mask, edit: Edit): MaskedText {
  const text = mask(edit.text);
  if (text === edit.text) return { text, caret: edit.caret };
  const head = edit.text.slice(0, edit.caret);
  const tail = edit.text.slice(edit.caret);

  // Where the mask puts back what was deleted, the key would never get further. So it deletes more.
  const hasNoEffect = text === mask(edit.before);
  if (hasNoEffect && edit.inputType === "deleteContentForward" && tail)
    return applyMask(mask, { ...edit, text: head + tail.replace(/^./u, "") });
  if (hasNoEffect && edit.inputType === "deleteContentBackward" && head && !tail) {
    const shorter = head.replace(/.$/u, "");
    return applyMask(mask, { ...edit, text: shorter, caret: shorter.length });
  }
  if (!tail) return { text, caret: text.length };

  const lead = findLead(mask, head, tail);
  const letters = listLetters(text).slice(0, listLetters(lead).length);
  const last = letters[letters.length - 1];
  const afterLetter = last ? last.index! + last[0].length : 0;
  // The caret stays after the separators that it was after, if the mask keeps them.
  const typed = head.slice(0, findKeptLength(mask, head, tail));
  const counts = [typed, lead].map((part) => /[^\p{L}\p{N}]*$/u.exec(part)![0].length);
  const room = /^[^\p{L}\p{N}]*/u.exec(text.slice(afterLetter))![0].length;
  return { text, caret: afterLetter + Math.min(...counts, room) };
}

function listLetters(text: string): RegExpMatchArray[] {
  return [...text.matchAll(/[\p{L}\p{N}]/gu)];
}

/** The masked text that would stand before a letter typed between `head` and `tail`. */
function findLead(mask: Mask, head: string, tail: string): string {
  const ownLetters = [...new Set(listLetters(head + tail).map(([letter]) => letter))];
  for (const pair of [["1", "2"], ["a", "b"], ownLetters]) {
    const [one, other] = pair.slice(0, 2).map((letter) => mask(head + letter + tail));
    if (other === undefined || one === other) continue;
    let length = 0;
    while (one[length] === other[length]) length++;
    return one.slice(0, length);
  }
  return mask(head);
}

/** How long `head` is without the letters at its end that the mask drops. */
function findKeptLength(mask: Mask, head: string, tail: string): number {
  const lead = findLead(mask, head, tail);
  let kept = head;
  for (;;) {
    const shorter = kept.replace(/[\p{L}\p{N}]$/u, "");
    if (shorter === kept || findLead(mask, shorter, tail) !== lead) return kept.length;
    kept = shorter;
  }
}
