const HEX = /^#?([\da-f]{6}|[\da-f]{3})$/;
const RGB = /^rgb\( *(\d+)[, ]+(\d+)[, ]+(\d+) *\)$/;

/** The words for text that cannot be read as a colour. */
export const colorMessages = {
  colorFormat: "Enter a color, like #1a73e8",
};

/** Reads "#1A73E8", "1a73e8", "#fc0" or "rgb(26 115 232)" as `#rrggbb`. */
export function readColor(text: string): string | undefined {
  const plain = text.normalize("NFKC").trim().toLowerCase();
  const [, hex] = HEX.exec(plain) ?? [];
  if (hex) return `#${hex.length === 3 ? hex.replace(/./g, "$&$&") : hex}`;

  const parts = RGB.exec(plain)?.slice(1).map(Number);
  if (!parts || parts.some((part) => part > 255)) return undefined;
  return `#${parts.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}
