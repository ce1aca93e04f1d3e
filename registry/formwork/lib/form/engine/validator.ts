import {
  $ZodAsyncError,
  $ZodCheck,
  $ZodUnknown,
  clone,
  safeParse,
  safeParseAsync,
  type $ZodIssue,
  type $ZodRawIssue,
  type $ZodType,
  type ParsePayload,
  type util,
} from "zod/v4/core";

import { applyBlanks, putBlanksFirst } from "./blanks";
import {
  defOf,
  fillsMissing,
  innerOf,
  inspect,
  isOmittable,
  keysOf,
  readBlank,
  variantOf,
  type CheckDef,
} from "./schema";
import {
  copyValue,
  getAt,
  hasOwn,
  isContainer,
  isPlainObject,
  isSameValue,
  logError,
  overlaps,
  remember,
  type Path,
} from "./values";
import {
  createErrorMap,
  defaultMessages,
  wordsOf,
  type Wording,
} from "@/registry/formwork/lib/form/messages";

// The validator agrees with zod, but parses only the fields that have changed since its last call. It
// lays a tree of nodes over the values, and leaves to zod whole whatever it cannot take apart. It never
// waits: an async check is handed back, for the form to start when it is due.

/** Validates a form's values. */
export type Validator = (values: unknown) => ValidationResult;

/** Makes a validator, which remembers what it has been given. */
export function createValidator(schema: $ZodType, context: ValidatorContext): Validator {
  const root: SchemaNode = { schema, path: [], id: "", context, children: [] };
  return (values) => validateNode(root, readBlank(schema, values));
}

/** Stands in for a value that did not parse, and is thrown at a rule that reads one. */
const INVALID = Symbol();

/** One thing that is wrong with a form's values. */
export interface Issue {
  /** The dotted name of the field, or "" for the whole form. */
  name: string;
  /** The same name, as keys. */
  path: Path;
  code: string;
  message: string;
  /** What raised it. Only a "field" issue needs an edit to its own field to come or go. */
  source: "field" | "rule" | "async";
  /** The limit that was passed, if the message is one of ours. A field may then say it better. */
  limit?: Limit;
}

/** A limit that a built-in check sets. */
export interface Limit {
  /** What it limits: "number", "date", "array" and so on. */
  origin: string;
  side: "min" | "max" | "step";
  /** A number, a length, or a date's milliseconds. */
  value: number;
  isInclusive?: boolean;
  /** No other length will do. */
  isExact?: boolean;
}

/** A path that a check has read, and what it saw there. */
type Dependency = [path: Path, seen: unknown];

/** One run of an async check, on one set of values. */
export interface AsyncCheck {
  /** The field that it reports at, as far as is known. */
  name: string;
  /** The source text of its function, by which a schema written inline finds it again. */
  source: string;
  /** The path of the value that it is given. */
  path: Path;
  /** What it has read of that value or, until it runs, is expected to. */
  dependencies: Dependency[];
  ask: () => Promise<ValidationResult>;
  onAnswer: () => void;
  /** Set from when it is started until it has answered. */
  running?: Promise<void>;
  /** What it said last. */
  answer?: ValidationResult;
  /** A later run, a submit or a reset has taken its place. It never starts, and counts as passed. */
  isCancelled?: boolean;
}

/** What validating one part of the values gave. */
export interface ValidationResult {
  /** The parsed value, with `INVALID` wherever parsing stopped. */
  value: unknown;
  issues: Issue[];
  /** The async checks that have no answer, or that threw. */
  pendingChecks: AsyncCheck[];
  /** zod would skip the checks that follow, and the rules of the groups around it. */
  aborted?: boolean;
  /** The input of a pipe has an issue. That skips the pipe's own checks, but not those rules. */
  pipeAborted?: boolean;
  /** The check threw, so its issue says only that it could not be made. */
  threw?: boolean;
}

/** A result with nothing wrong, unless its value is `INVALID`. */
function createResult(value: unknown): ValidationResult {
  return { value, issues: [], pendingChecks: [], aborted: value === INVALID };
}

/** Adds a part's issues and pending checks to those of the whole. */
function mergeResult(whole: ValidationResult, part: ValidationResult): void {
  for (const issue of part.issues) whole.issues.push(issue);
  for (const check of part.pendingChecks) whole.pendingChecks.push(check);
  whole.aborted ||= part.aborted;
}

/** Names zod's issues for a value at `base`. */
export function toIssues(
  issues: $ZodIssue[] = [],
  base: Path = [],
  worded?: Map<string, $ZodRawIssue>,
): Issue[] {
  return issues.map(({ code, message, path: inner }) => {
    const path = [...base, ...inner];
    const limit = toLimit(worded?.get(message));
    const name = toIssueName(path);
    return { name, path, code, message, source: "field", ...(limit && { limit }) };
  });
}

// react-hook-form would keep an error under such a key of a record somewhere else, or nowhere.
const UNUSABLE_KEY = /[[\]"']|(^|\.)(constructor|prototype|)(\.|$)/;

/** The name of an issue's field. For a key that cannot be part of a name, it is the record's. */
function toIssueName(path: Path): string {
  const end = path.findIndex((key, index) => index > 0 && UNUSABLE_KEY.test(String(key)));
  return (end < 0 ? path : path.slice(0, end)).join(".");
}

function toLimit(issue: $ZodRawIssue | undefined): Limit | undefined {
  if (!issue) return undefined;
  const { origin, minimum, maximum, divisor, inclusive, exact } = issue as Record<string, unknown>;
  const value = minimum ?? maximum ?? divisor;
  if (value === undefined) return undefined;
  const side = divisor ? "step" : minimum === undefined ? "max" : "min";
  return {
    origin: `${origin}`,
    side,
    value: Number(value),
    isInclusive: !!inclusive,
    isExact: !!exact,
  };
}

/** True when a field's own value is wrong, so that no async check need be asked about it. */
export function hasOwnIssue(issues: Issue[], name: string | undefined): boolean {
  return issues.some((issue) => issue.name === name && issue.source === "field");
}

/** What all the nodes of one validator share. */
interface ValidatorContext {
  getWording: () => Wording;
  onAnswer: () => void;
  /** The latest run of each async check, by its place in the schema. */
  asyncChecks: Map<string, AsyncCheck>;
}

/** One schema at one place in the values. */
interface SchemaNode {
  schema: $ZodType;
  path: Path;
  /** Tells it from the other nodes at that path: wrappers, and the variants of a union. */
  id: string;
  context: ValidatorContext;
  /** A check or a transform around it needs its parsed value. */
  isValueNeeded?: boolean;
  /** The nodes of its fields or rows, in order, or of the schemas that it wraps. */
  children: SchemaNode[];
  /** The value that it last validated. */
  lastValue?: unknown;
  /** What that gave, kept only while it is certain to hold for the same value. */
  lastResult?: ValidationResult;
}

/** Makes a zod check from a function. */
function toCheck(run: (payload: ParsePayload) => unknown): $ZodCheck {
  const check = new $ZodCheck({ check: "custom" });
  check._zod.check = (payload) => void run(payload);
  return check;
}

// Making a schema costs several times what a parse does, and the rows of a list all have the same one.
const copies = new WeakMap<$ZodType, WeakMap<$ZodCheck[], $ZodType>>();
const NO_CHECKS: $ZodCheck[] = [];

// A failed parse tells neither its value nor whether it aborted. One more check learns both.
let parsedValue: unknown = INVALID;
const noteValue = toCheck((payload) => (parsedValue = payload.value));

/** Has zod parse `input` at a node, with these checks in place of the schema's own. */
function parseNode(
  { schema, path, context }: SchemaNode,
  input: unknown,
  { checks, isAsync }: { checks: $ZodCheck[]; isAsync?: boolean },
): ValidationResult | Promise<ValidationResult> {
  const ordered = putBlanksFirst(schema, input);
  const copyWith = (last: $ZodCheck): $ZodType =>
    clone(ordered, { ...defOf(ordered), checks: [...checks, last] });
  const worded = new Map<string, $ZodRawIssue>();
  const options = { error: createErrorMap(context.getWording(), input, worded), jitless: true };

  function toResult(value: unknown, { error }: util.SafeParseResult<unknown>): ValidationResult {
    return { ...createResult(value), issues: toIssues(error?.issues, path, worded) };
  }
  if (isAsync) {
    let value: unknown = INVALID;
    const copy = copyWith(toCheck((payload) => (value = payload.value)));
    return safeParseAsync(copy, input, options).then((parsed) => toResult(value, parsed));
  }
  const copy = remember(
    remember(copies, ordered, () => new WeakMap()),
    checks,
    () => copyWith(noteValue),
  );
  try {
    const parsed = safeParse(copy, input, options);
    return toResult(parsedValue, parsed);
  } finally {
    parsedValue = INVALID;
  }
}

function validateNode(node: SchemaNode, input: unknown): ValidationResult {
  const { schema } = node;
  const def = defOf(schema);
  // zod runs none of the checks of an optional key that is left out.
  const isLeftOut = input === undefined && schema._zod.optout && !fillsMissing(schema);
  if (isLeftOut && isOmittable(schema)) return createResult(input);
  if (def.type === "array" && Array.isArray(input)) {
    // zod refuses a list that is too long without reading its rows.
    if (def.checks?.some(({ _zod }) => input.length > (_zod.def as CheckDef).maximum!))
      return parseWhole(node, input, def.checks);
  }
  const result =
    validateInside(node, input) ??
    parseWhole(node, isContainer(input) ? applyBlanks(schema, input) : input);
  return runChecks(node, result);
}

/** Validates a node through the schemas inside it, if it is of a kind that can be taken apart. */
function validateInside(node: SchemaNode, input: unknown): ValidationResult | undefined {
  const { schema } = node;
  const def = defOf(schema);

  if (def.type === "array" && Array.isArray(input))
    return validateParts(node, input, [...input.keys()], () => def.element);

  if (def.type === "object" && isPlainObject(input)) {
    if (def.catchall && Object.keys(input).some((key) => !hasOwn(def.shape, key))) return undefined;
    return validateParts(node, input, keysOf(schema), (key) => def.shape[key]);
  }

  if (def.type === "pipe") {
    // What goes into a codec or comes out of a preprocess is known only to zod.
    if (def.transform || defOf(def.in).type === "transform") return undefined;
    const result = validateNode(getInnerNode(node, 0, def.in), input);
    if (result.aborted || result.pendingChecks.length > 0)
      return { ...result, value: INVALID, aborted: true };
    if (result.issues.length > 0) return { ...result, pipeAborted: true };
    return parseWhole(getInnerNode(node, 1, def.out), result.value, defOf(def.out).checks);
  }

  if (def.type === "optional" && input === undefined && !inspect(schema).preset)
    return createResult(input);
  if (input == null || def.type === "catch") return undefined;

  if (def.type === "union") {
    const variant = variantOf(schema, input);
    if (!variant) return undefined;
    const variantNode = getInnerNode(node, def.options.indexOf(variant), variant);
    return validateNode(variantNode, applyBlanks(schema, input));
  }
  const inner = innerOf(schema);
  return inner && validateNode(getInnerNode(node, 0, inner), input);
}

/** Validates the fields of an object or the rows of a list, skipping those that have not changed. */
function validateParts<Key extends string | number>(
  node: SchemaNode,
  input: object,
  keys: Key[],
  getSchema: (key: Key) => $ZodType,
): ValidationResult {
  const isList = Array.isArray(input);
  const output = (isList ? [] : {}) as Record<Key, unknown>;
  const result = createResult(output);
  const isOutputNeeded = needsValue(node);

  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    const child = (node.children[index] ??= createChild(node, index, getSchema(key), key));
    const value = (input as Record<Key, unknown>)[key];
    let part = child.lastResult;
    if (!part || value !== child.lastValue) {
      part = validateNode(child, readBlank(child.schema, value));
      child.lastValue = value;
      // react-hook-form edits groups in place, so their identity proves nothing.
      child.lastResult = part.pendingChecks.length > 0 || isContainer(value) ? undefined : part;
    }
    mergeResult(result, part);
    if (isOutputNeeded && (isList || part.value !== undefined)) output[key] = part.value;
  }
  return result;
}

function needsValue({ isValueNeeded, schema }: SchemaNode): boolean {
  const def = defOf(schema);
  return isValueNeeded || def.type === "pipe" || !!def.checks?.length;
}

function createChild(
  parent: SchemaNode,
  index: number,
  schema: $ZodType,
  key?: PropertyKey,
): SchemaNode {
  return {
    schema,
    path: key === undefined ? parent.path : [...parent.path, key],
    id: `${parent.id}.${String(key ?? index)}`,
    context: parent.context,
    isValueNeeded: needsValue(parent),
    children: [],
  };
}

/** The node of a schema that another wraps. */
function getInnerNode(parent: SchemaNode, index: number, schema: $ZodType): SchemaNode {
  return (parent.children[index] ??= createChild(parent, index, schema));
}

/** Leaves a value to zod, whole. */
function parseWhole(node: SchemaNode, input: unknown, checks = NO_CHECKS): ValidationResult {
  return runCheck(node, {
    id: node.id,
    owner: node.schema,
    value: input,
    call(dependencies, isAsync) {
      dependencies.push([[], input]);
      try {
        return parseNode(node, input, { checks, isAsync });
      } catch (error) {
        if (!(error instanceof $ZodAsyncError)) throw error;
        return parseNode(node, input, { checks, isAsync: true });
      }
    },
  });
}

// Rules. zod skips a group's rules while any of its fields has the wrong type, such as an empty number.
// Here a rule runs anyway, and is skipped only if it reads such a field.

/** Runs a node's checks, in zod's order, on what parsing its value gave. */
function runChecks(node: SchemaNode, parsed: ValidationResult): ValidationResult {
  const { checks } = defOf(node.schema);
  if (!checks?.length || parsed.pipeAborted) return parsed;
  const result = createResult(parsed.value);
  mergeResult(result, parsed);

  for (const [index, check] of checks.entries()) {
    const { when, check: kind } = check._zod.def;
    const { value } = result;
    // The rules after a skipped `.overwrite()` would see the wrong value.
    if (value === INVALID || (result.aborted && kind === "overwrite")) break;
    if (when && !when(toPayload(result, node))) continue;

    const own = runCheck(node, {
      id: `${node.id}#${index}`,
      owner: check,
      value,
      call: (dependencies) => callCheck(node, check, { value, dependencies }),
    });
    mergeResult(result, own);
    result.value = own.value;
  }
  // An async check that aborts does so only after zod has begun the later ones.
  if (result.aborted && !parsed.aborted) result.value = INVALID;
  return result;
}

interface CheckInput {
  value: unknown;
  dependencies: Dependency[];
  /** Gives the check plain values in place of a proxy. */
  isPlain?: boolean;
}

function callCheck(
  node: SchemaNode,
  check: $ZodCheck,
  { value, dependencies, isPlain }: CheckInput,
): ValidationResult | Promise<ValidationResult> {
  let given = check._zod.def.check === "overwrite" ? value : trackReads(value, dependencies);
  const payload: ParsePayload = { value: given, issues: [] };

  function onReturn(): ValidationResult {
    if (hasInvalidDependency(dependencies)) return createResult(value);
    const output = payload.value === given ? value : payload.value;
    if (payload.issues.length === 0) return createResult(output);

    const result = wordIssues(node, output, payload.issues);
    if (isContainer(value)) for (const issue of result.issues) issue.source = "rule";
    return result;
  }

  function onThrow(error: unknown): ValidationResult | Promise<ValidationResult> {
    if (hasInvalidDependency(dependencies)) return createResult(value);
    // `structuredClone` refuses a proxy.
    if (isPlain || (error as Error | undefined)?.name !== "DataCloneError") throw error;
    return callCheck(node, check, { value, dependencies, isPlain: true });
  }

  let answer;
  try {
    // Copying the proxy reads every field, so the rule then depends on them all.
    if (isPlain) payload.value = given = copyValue(given);
    answer = check._zod.check(payload as ParsePayload<never>);
  } catch (error) {
    return onThrow(error);
  }
  return answer instanceof Promise ? answer.then(onReturn, onThrow) : onReturn();
}

const voices = new WeakMap<$ZodType, $ZodType>();
let rawIssues: $ZodRawIssue[] = [];
const raiseIssues = [toCheck(({ issues }) => issues.push(...rawIssues))];

/** Passes a check's raw issues through zod, which gives each its message. */
function wordIssues(node: SchemaNode, value: unknown, issues: $ZodRawIssue[]): ValidationResult {
  const { error } = defOf(node.schema);
  const schema = remember(voices, node.schema, () => new $ZodUnknown({ type: "unknown", error }));
  rawIssues = issues;
  return parseNode({ ...node, schema }, value, { checks: raiseIssues }) as ValidationResult;
}

/** What a check's own `when` is given. */
function toPayload({ value, issues }: ValidationResult, { path }: SchemaNode): ParsePayload {
  const ownIssues = issues.map((issue) => ({ ...issue, path: issue.path.slice(path.length) }));
  return { value, issues: ownIssues as unknown as $ZodRawIssue[] };
}

// A rule names no dependencies. It is given a proxy of the values, which records what it reads.

/** What a rule sees of a group that it only passes through on its way to a field. */
const GROUP = Symbol();

/** Reads a dependency again, from new values. */
function readDependency(root: unknown, [path, seen]: Dependency): Dependency {
  const value = getAt(root, path);
  return [path, seen === GROUP && isContainer(value) ? GROUP : value];
}

/** True when a rule has read a field that did not parse, so that it has nothing to say yet. */
function hasInvalidDependency(dependencies: Dependency[]): boolean {
  return dependencies.some(([, seen]) => seen === INVALID);
}

/** Wraps a value so that each read is added to `dependencies`. Reading `INVALID` throws. */
function trackReads(root: unknown, dependencies: Dependency[], path: Path = []): unknown {
  const value = getAt(root, path);
  dependencies.push([path, isContainer(value) ? GROUP : value]);
  if (value === INVALID) throw INVALID;
  if (!isContainer(value)) return value;

  // Each part is wrapped once and kept in the copy, so that `indexOf` and `sort` work.
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<PropertyKey, unknown>;
  const trackedKeys = new Set<PropertyKey>();
  function trackKey(key: PropertyKey): void {
    if (typeof key !== "string" || trackedKeys.has(key)) return;
    const part = trackReads(root, dependencies, [...path, key]);
    if (isContainer(part)) copy[key] = part;
    trackedKeys.add(key);
  }

  return new Proxy(copy, {
    get(_, key) {
      trackKey(key);
      return copy[key];
    },
    has(_, key) {
      trackKey(key);
      return key in copy;
    },
    ownKeys() {
      dependencies.push([path, value]);
      return Reflect.ownKeys(copy);
    },
  });
}

// Async checks. The answer of one is kept until a value that it has read changes.

/** A check or a parse, ready to be called. */
interface CheckCall {
  /** Its place in the schema. */
  id: string;
  /** zod's check or, for a parse, the node's schema. */
  owner: $ZodCheck | $ZodType;
  value: unknown;
  /** Calls it, and adds what it reads to `dependencies`. */
  call: (
    dependencies: Dependency[],
    isAsync?: boolean,
  ) => ValidationResult | Promise<ValidationResult>;
}

type OwnerDef = { fn?: object; transform?: object; path?: Path };

// A function that returns a promise without being declared `async` is found out by calling it.
const knownAsync = new WeakSet<object>();

const TIME_LIMIT = 15_000;

/** Gives a check's answer, or throws if that takes too long. */
export function withTimeLimit<Answer>(answer: Answer | Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const message = `An async check gave no answer in ${TIME_LIMIT / 1000} seconds.`;
    const timer = setTimeout(() => reject(new Error(message)), TIME_LIMIT);
    Promise.resolve(answer)
      .finally(() => clearTimeout(timer))
      .then(resolve, reject);
  });
}

/** Reports a check that threw, and gives the issue that takes the place of its answer. */
export function reportThrow(error: unknown, path: Path, wording: Wording): Issue {
  logError(error);
  const message = wordsOf(wording, defaultMessages).checkFailed;
  return { name: path.join("."), path, code: "custom", message, source: "rule" };
}

/** Runs a check or a parse. An async one gives its last answer, if that still holds. */
function runCheck(node: SchemaNode, { id, owner, value, call }: CheckCall): ValidationResult {
  const { asyncChecks, getWording, onAnswer } = node.context;
  const { fn, transform, path: errorPath = [] } = owner._zod.def as OwnerDef;
  const target = [...node.path, ...errorPath];
  // Without an answer, a check leaves the value as it was. A parse leaves none.
  const isParse = owner === node.schema;
  const unanswered = createResult(isParse ? INVALID : value);

  function toFailure(error: unknown): ValidationResult {
    return { ...unanswered, threw: true, issues: [reportThrow(error, target, getWording())] };
  }

  let check = asyncChecks.get(id);
  let dependencies = check?.dependencies.map((last) => readDependency(value, last)) ?? [];
  const getSource = (): string => `${fn ?? transform}`;
  if (!check || check.source !== getSource() || !isSameValue(dependencies, check.dependencies)) {
    if (check) check.isCancelled = true;
    let firstCall: Promise<ValidationResult> | undefined;

    if (!knownAsync.has(owner) && (fn ?? transform)?.constructor.name !== "AsyncFunction") {
      dependencies = [];
      try {
        const result = call(dependencies);
        if (!(result instanceof Promise)) {
          asyncChecks.delete(id);
          return result;
        }
        firstCall = result;
        knownAsync.add(owner);
      } catch (error) {
        return toFailure(error);
      }
    } else if (!check) dependencies = [[[], value]];

    const ask = async (): Promise<ValidationResult> => {
      if (!firstCall) dependencies.length = 0;
      try {
        return await withTimeLimit(firstCall ?? call(dependencies, true));
      } catch (error) {
        return toFailure(error);
      } finally {
        firstCall = undefined;
      }
    };
    const name = target.join(".");
    check = { name, source: getSource(), path: node.path, dependencies, ask, onAnswer };
    asyncChecks.set(id, check);
    if (firstCall) void startCheck(check);
  }

  if (hasInvalidDependency(check.dependencies)) return unanswered;
  const answer = check.answer ?? unanswered;
  const isPending = !check.isCancelled && (!check.answer || answer.threw);
  return {
    // The answer may be older than the parts of the value that the check did not read.
    value: isParse ? answer.value : value,
    issues: answer.issues.map((issue) => ({ ...issue, source: "async" })),
    pendingChecks: isPending ? [check] : [],
    aborted: answer.aborted,
  };
}

/** Starts a check after a delay, unless it is running already. One that threw runs again. */
export function startCheck(check: AsyncCheck, delay = 0): Promise<void> {
  async function run(): Promise<void> {
    check.answer = undefined;
    if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
    if (check.isCancelled) return;
    check.answer = await check.ask();
    check.running = undefined;
    if (!check.isCancelled) check.onAnswer();
  }
  return (check.running ??= run());
}

/** The names of the fields that a check has read. */
export function getDependencyNames({ path, dependencies }: AsyncCheck): string[] {
  const fields = dependencies.filter(([, seen]) => seen !== GROUP);
  return fields.map(([inner]) => [...path, ...inner].join("."));
}

/** True when a check reads one of these names, or is a group's rule that reports at one. */
export function concernsNames(check: AsyncCheck, names: string[]): boolean {
  const ownNames = getDependencyNames(check);
  if (check.name !== check.path.join(".")) ownNames.push(check.name);
  return ownNames.some((own) => names.some((name) => overlaps(own, name)));
}

/** Validates until every async check has answered. One answer can make another check due. */
export async function awaitAsyncChecks(
  validate: () => ValidationResult,
): Promise<ValidationResult> {
  const result = validate();
  const dueChecks = result.pendingChecks.filter((check) => !check.answer);
  if (dueChecks.length === 0) return result;
  await Promise.all(dueChecks.map((check) => startCheck(check)));
  return awaitAsyncChecks(validate);
}
