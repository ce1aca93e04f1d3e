export function splitText(text: string, separator: string | RegExp): string[] {
  if (typeof separator === "string") return text.split(separator);
  // `split` puts what a pattern's groups capture between the parts. An empty match counts those groups.
  const step = new RegExp(`${separator.source}|`, separator.flags).exec("")!.length;
  return text.split(separator).filter((_, index) => index % step === 0);
}
