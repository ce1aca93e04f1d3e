import fc from "fast-check";

// Random edits of a field's text, and what a person would take the result for. None of this uses the
// product's code: the marks and the orders are written out here.

const notations = {
  "en-US": [".", "mdy"],
  ...notate("ar he hi", ".", "dmy"),
  ...notate("ja ko zh-CN", ".", "ymd"),
  ...notate("cs da de el es fi fr id it nb nl pl pt-BR ru tr uk vi", ",", "dmy"),
  sv: [",", "ymd"],
};

function notate(locales, mark, order) {
  return Object.fromEntries(locales.split(" ").map((locale) => [locale, [mark, order]]));
}

export const locales = Object.keys(notations);
export const kinds = ["number", "money", "phone", "calendar"];

const decimalsOf = { USD: 2, EUR: 2, JPY: 0, KWD: 3 };
const phones =
  "+12025550123 +442079460018 +4915123456789 +33612345678 +919876543210 +81312345678 +79123456789".split(
    " ",
  );

const figures = fc
  .tuple(
    fc.integer({ min: 1, max: 999 }),
    fc.nat(999_999),
    fc.integer({ min: 1, max: 6 }),
    fc.constantFrom(1, 1, -1),
  )
  .map(
    ([head, tail, length, sign]) =>
      sign * Number(head + `${tail}`.padStart(6, "0").slice(0, length)),
  );

const starts = {
  number: fc.record({
    value: fc.tuple(figures, fc.constantFrom(1, 100)).map(([figure, by]) => figure / by),
    props: fc.constantFrom({ format: {} }, { format: { style: "unit", unit: "kilogram" } }, {}),
  }),
  money: fc.record({
    value: figures,
    props: fc.record({ currency: fc.constantFrom(...Object.keys(decimalsOf)) }),
  }),
  phone: fc.record({ value: fc.constantFrom(...phones) }),
  calendar: fc.record({
    value: fc.nat(40_000).map((days) => new Date(Date.UTC(1940, 0, days)).toJSON().slice(0, 10)),
  }),
};

/** A field with a loaded value, and some edits. Each has a caret, a length to select, and a key. */
export function scripts(kind, locale) {
  const signs = { phone: "+ ", calendar: "/." }[kind] ?? `${notations[locale][0]}-`;
  const digit = fc.constantFrom(..."0123456789");
  const key = fc.oneof(digit, fc.constantFrom("Backspace", "Backspace", "Delete", ...signs));
  const caret = fc.oneof(fc.nat(24), fc.nat(24), fc.constantFrom("stay", "end"));
  const edit = fc.oneof(
    fc.record({ caret, length: fc.constantFrom(0, 0, 0, 1, 2, 5), key }),
    fc.record({ caret: fc.nat(24), length: fc.constant(1), key: digit }),
  );
  return fc
    .tuple(starts[kind], fc.array(edit, { minLength: 1, maxLength: 5 }))
    .map(([start, edits]) => ({ kind, locale, ...start, edits }));
}

/**
 * Plays a script, and after each key compares what the form would send with what is on the screen.
 * `field` has `look`, `select`, `press` and `send`. It gives how many texts were sent, and not refused.
 */
export async function play(script, field, expect) {
  const isFigure = script.kind === "number" || script.kind === "money";
  const mark = notations[script.locale][0];
  // Marks between thousands may come and go. Nothing else may.
  const groupMarks = mark === "." ? /[,\s]/g : /[.\s]/g;
  const essence = (text) =>
    (isFigure ? text.replace(groupMarks, "") : text).replace(/\p{Cf}/gu, "");
  // The space beside a sign gets between digits when one is typed beyond it. That is not ordinary.
  const hasOuterSpace = (text) => /\s/.test(text.replace(/\d.*\d/, ""));
  const hadOuterSpace = isFigure && hasOuterSpace((await field.look()).text);
  let sent = 0;

  for (const { caret, length, key } of script.edits) {
    const before = await field.look();
    const size = before.text.length;
    const start = { stay: before.caret, end: size }[caret] ?? caret % (size + 1);
    const end = Math.min(start + length, size);
    await field.select(start, end);
    await field.press(key);

    const [from, to] =
      start < end
        ? [start, end]
        : [Math.max(start - Number(key === "Backspace"), 0), end + Number(key === "Delete")];
    const head = before.text.slice(0, from) + (key.length === 1 ? key : "");
    const { text, caret: at, code } = await field.look();
    const story = `${JSON.stringify(before.text)}, ${key} at ${start}-${end}: ${JSON.stringify(text)}`;
    // Browsers differ on whether an invisible direction mark takes a key of its own.
    if (!/\p{Cf}/u.test(before.text)) {
      expect(essence(text), story).toBe(essence(head + before.text.slice(to)));
      expect(essence(text.slice(0, at)), story).toBe(essence(head));
    }

    const { values, isPlain } = oracles[script.kind](essence(text), script, code);
    const { value, error } = await field.send();
    if (error === undefined) {
      expect(text.trim() ? values : [undefined], story).toContain(value);
      sent++;
    } else {
      expect(error, story).toMatch(/\p{L}/u);
      const isSplit = hadOuterSpace && !hasOuterSpace(text) && /\d[.,-]*\s[.,-]*\d/.test(text);
      expect(isPlain && !isSplit, `${story} is ordinary, and got "${error}"`).toBe(false);
    }
  }
  return sent;
}

// Each gives the `values` that a text may be sent as, and whether it `isPlain`, and so must be sent.
const oracles = { number: seeFigure, money: seeFigure, phone: seePhone, calendar: seeDay };

function seeFigure(text, { locale, props }) {
  const mark = notations[locale][0];
  const [, before, figure, after] =
    new RegExp(`^(\\D*?)([${mark}]?\\d(?:.*\\d)?)(\\D*)$`).exec(text) ?? [];
  // A dash beside a currency is how accounts write zero.
  if (!figure) return { values: /[-−]/.test(text) ? [0] : [], isPlain: false };
  const [whole, fraction = "", ...rest] = figure.split(mark);
  if (rest.length > 0 || /\D/.test(whole + fraction)) return { values: [], isPlain: false };

  const isNegative =
    /[-−]/.test(before) ||
    (/-/.test(after) && !new RegExp(`^[${mark}][\\p{L}\\p{Sc}]*-`, "u").test(after));
  const value =
    Number(`${isNegative ? "-" : ""}0${whole}.${fraction}e${decimalsOf[props.currency] ?? 0}`) || 0;
  const isExact = !props.currency || Number.isInteger(value);
  const signs = { USD: "\\$|US\\$|USD", EUR: "€", JPY: "[¥￥]|JP¥|JPY", KWD: "KWD" };
  const sign = `(?:${signs[props.currency] ?? (props.format?.unit ? "kg" : "")})?`;
  const isPlain = new RegExp(`^[-−]?${sign}\\s?[-−]?1\\s?${sign}$`).test(`${before}1${after}`);
  const hasOneMinus = text.split(/[-−]/).length <= 2;
  return { values: isExact ? [value] : [], isPlain: isExact && isPlain && hasOneMinus };
}

/** `code` is the calling code that the picker shows. */
function seePhone(text, { value }, code) {
  const digits = text.replace(/\D/g, "");
  const isPlain =
    /^\+[\d ]+$/.test(text) &&
    digits.length === value.length - 1 &&
    `+${digits}`.startsWith(value.slice(0, -3));
  const abroad = [digits, digits.replace(/^(00|01[01]|810)/, "")];
  const spellings = /^\s*\+/.test(text) ? [digits] : [...abroad, code.slice(1) + digits];
  // The digit that is dialled first at home may follow a calling code, and is no part of the number.
  const values = spellings.flatMap((all) => [
    `+${all}`,
    ...[1, 2, 3]
      .filter((at) => /[0168]/.test(all[at]))
      .map((at) => `+${all.slice(0, at)}${all.slice(at + 1)}`),
  ]);
  return { values, isPlain };
}

function seeDay(text, { locale }) {
  const order = notations[locale][1];
  const unbroken = order === "ymd" ? /^(\d{4})(\d\d)(\d\d)$/ : /^(\d\d)(\d\d)(\d{4})$/;
  const numbers = unbroken.exec(text)?.slice(1) ?? text.match(/\d+/g) ?? [];
  const read = (part) => numbers[(numbers[0]?.length === 4 ? "ymd" : order).indexOf(part)];
  const [year, month, day] = [..."ymd"].map(read);
  // A year that is not there in full must not be sent.
  if (numbers.length !== 3 || year.length !== 4) return { values: [], isPlain: false };
  const date = new Date(Date.UTC(year, month - 1, day));
  const isReal = date.getUTCMonth() === month - 1 && date.getUTCDate() === Number(day);
  const isPlain = isReal && /^(19|20)/.test(year) && month.length <= 2 && day.length <= 2;
  return { values: isReal ? [date.toJSON().slice(0, 10)] : [], isPlain };
}

/** What is on the screen. A browser runs this too, so it uses nothing around it. */
export function look() {
  const { value, selectionStart } = document.getElementById("answer");
  const country = document.querySelector("select")?.selectedOptions[0].textContent;
  return { text: value, caret: selectionStart, code: country?.match(/\+\d+/)[0] };
}
