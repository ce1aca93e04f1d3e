/** What a box's text says, if it is a word for yes or no. */
export function readTick(text: unknown): boolean | undefined {
  if (typeof text !== "string") return undefined;
  if (/^(on|true|yes|1)$/i.test(text)) return true;
  return /^(off|false|no|0)$/i.test(text) ? false : undefined;
}
