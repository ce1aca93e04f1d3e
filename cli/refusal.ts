/** A reason to stop that the person can act on. Its message is all that they are shown. */
export class Refusal extends Error {}

/** Lines of a message, indented, and cut short if there are many. */
export function listSome(lines: string[]): string {
  const shown =
    lines.length > 11 ? [...lines.slice(0, 10), `and ${lines.length - 10} more`] : lines;
  return shown.map((line) => `  ${line}`).join("\n");
}
