import { colorMessages, readColor } from "@/registry/formwork/lib/form/formats/colors";
import {
  moneyMessages,
  numberMessages,
  readMoney,
} from "@/registry/formwork/lib/form/formats/numbers";
import { phoneMessages, readInternationalPhone } from "@/registry/formwork/lib/form/formats/phones";
import {
  checkYearShown,
  readTypedDate,
  typedDateMessages,
  type TypedDateOptions,
} from "@/registry/formwork/lib/form/formats/typed-dates";
import { defaultMessages, wordsOf, type Wording } from "@/registry/formwork/lib/form/messages";

// Without JavaScript, a field that tidies what is typed posts the text as it stands. Its `$typed`
// entry says what the text is, and it is read here as the field would have read it.

type Reading = { value: unknown } | { problem: string };

const MAX_LENGTH = 200;
const allMessages = {
  ...numberMessages,
  ...moneyMessages,
  ...typedDateMessages,
  ...colorMessages,
  ...phoneMessages,
};

/** Reads text by its `$typed` entry: JSON for a kind and its notation, such as `["color"]`. */
export function readTypedText(text: string, marker: string, wording: Wording): Reading {
  const invalid = { problem: wordsOf(wording, defaultMessages).invalid };
  if (text.length > MAX_LENGTH || marker.length > MAX_LENGTH) return invalid;
  const words = wordsOf(wording, allMessages);
  try {
    const [kind, notation] = JSON.parse(marker);
    if (kind === "date") return readWholeDate(text, notation, words);
    if (kind === "money") return readMoney(text, notation, words);
    if (kind === "color") return toReading(readColor(text), words.colorFormat);
    if (kind === "phone") return toReading(readInternationalPhone(text), words.phoneInternational);
  } catch {
    // The request named a locale or a currency that there is none of.
  }
  return invalid;
}

/** No script has shown the year that "26" was taken for, so the message does. */
function readWholeDate(
  text: string,
  notation: TypedDateOptions,
  words: typeof allMessages,
): Reading {
  const reading = readTypedDate(text, notation, words);
  const problem = "value" in reading && checkYearShown(text, reading.value, notation.locale, words);
  return problem ? { problem } : reading;
}

function toReading(value: string | undefined, problem: string): Reading {
  return value ? { value } : { problem };
}
