const YES = /^(on|true|yes|1)$/i;
const NO = /^(off|false|no|0)$/i;

/** What a box's text says, if it is a word for yes or no. */
export function readTick(text: unknown): boolean | undefined {
  if (typeof text !== "string") return undefined;
  if (YES.test(text)) return true;
  return NO.test(text) ? false : undefined;
}
