type Message = string | ((...args: never[]) => string) | undefined;

/** A message as text. An app may replace a function with plain text. */
export function say(message: Message, argument?: string | number): string | undefined {
  return typeof message === "function" ? message(argument as never) : message;
}
