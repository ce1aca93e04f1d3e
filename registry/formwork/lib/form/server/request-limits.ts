import { localeOf, wordsOf, type Wording } from "@/registry/formwork/lib/form/messages";

/** How much a request may hold. */
export interface Limits {
  /** The most entries in form data, or values in JSON. Default: 20,000. */
  entries: number;
  /** Row numbers must be below this. Default: 20,000. */
  index: number;
  /** The most segments in a name, or levels in JSON. Default: 32. */
  depth: number;
  /** The largest body that `parseRequest` reads, before and after inflating. Default: 10,000,000. */
  bytes: number;
  /** The most errors in a result, which is `truncated` if there were more. Default: 100. */
  errors: number;
}

/** How a request is read, and in what words it is refused. */
export interface ParseOptions extends Wording {
  /** Raises or lowers any of the limits. */
  limits?: Partial<Limits>;
  /** The IANA zone of a date and time that is posted without one. Default: "UTC". */
  timeZone?: string;
  /** The stored record. The request is a patch of it, and what that leaves out comes out as it is stored. */
  current?: object;
}

const defaultLimits: Limits = {
  entries: 20_000,
  index: 20_000,
  depth: 32,
  bytes: 10_000_000,
  errors: 100,
};

/** The words for a request that cannot be read. */
const requestMessages = {
  tooManyEntries: (max: string): string => `The request has more than ${max} entries`,
  indexTooHigh: (max: string): string => `An array index in the request is not below ${max}`,
  tooDeep: (max: string): string => `The request has a path of more than ${max} segments`,
  bodyTooLarge: (max: string): string => `The request body is larger than ${max} MB`,
  badContentType: (type: string): string =>
    `The content type is “${type}”. Send JSON, URL-encoded or multipart form data.`,
  badCharset: (charset: string): string =>
    `The request body cannot be read as ${charset}. Send UTF-8, or name its charset in the content type.`,
  badEncoding: (encoding: string): string =>
    `The request body cannot be inflated as “${encoding}”. Send it as gzip, as deflate or as it is.`,
  unclearRows: (name: string): string =>
    `The rows of “${name}” cannot be told apart. Number them, as in ${name}[0].`,
  staleValue:
    "This has been worked out again from your answers. Check it, then send the form again.",
  stalePage: "The form has been updated to fit your answers. Check it, then send it again.",
  needsScript:
    "This form cannot be sent without JavaScript. Turn it on, or wait for the page to load.",
  badJson: "The request body is not valid JSON",
  badMultipart:
    "The request body is not valid multipart form data. Check its boundary, and that its lines end in CRLF.",
  bodyCutOff: "The request body did not arrive whole",
};

/** Ends the reading of a request. Its message becomes the `root` error. */
export class Refusal extends Error {
  /** The HTTP status that a route should answer with. */
  status: 400 | 413 | 415;

  constructor(message: string, status: Refusal["status"] = 400) {
    super(message);
    this.status = status;
  }
}

/** The words for a request that cannot be read, with the `messages` option over them. */
export function requestWords(options: ParseOptions): typeof requestMessages {
  return wordsOf(options, requestMessages);
}

const excesses = {
  entries: "tooManyEntries",
  index: "indexTooHigh",
  depth: "tooDeep",
  bytes: "bodyTooLarge",
} as const;

/** One of the limits. */
export function getLimit(options: ParseOptions, limit: keyof Limits): number {
  return options.limits?.[limit] ?? defaultLimits[limit];
}

/** Refuses the request if `count` is past a limit. */
export function checkLimit(
  options: ParseOptions,
  limit: keyof typeof excesses,
  count: number,
): void {
  const max = getLimit(options, limit);
  if (count <= max) return;
  const locale = localeOf(options);
  const amount = limit === "bytes" ? max / 1e6 : max;
  const figure = amount.toLocaleString(locale, { maximumFractionDigits: 6 });
  throw new Refusal(requestWords(options)[excesses[limit]](figure), 413);
}
