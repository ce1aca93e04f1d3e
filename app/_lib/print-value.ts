const width = 30;

/** A value as JavaScript would write it. JSON would hide `undefined`, and disguise Dates and Files. */
export function printValue(value: unknown, indent = ""): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Date) return `Date(${value.toJSON() ?? "invalid"})`;
  if (value instanceof File) return `File(${JSON.stringify(value.name)}, ${value.size} bytes)`;
  if (value instanceof Map) return `Map(${printValue([...value], indent)})`;
  if (value instanceof Set) return `Set(${printValue([...value], indent)})`;

  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const parts = isList
    ? Array.from(value, (part) => printValue(part, inner))
    : Object.entries(value).map(([key, part]) => `${printKey(key)}: ${printValue(part, inner)}`);
  const [open, close] = isList ? "[]" : "{}";
  const line = parts.join(", ");
  if (!line || (isList && line.length <= width && !line.includes("\n"))) return open + line + close;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}

function printKey(key: string): string {
  return /^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key);
}
