import { childOf, inspect, type SchemaInfo } from "@/registry/formwork/lib/form/engine/schema";
import { limitsOf, stepSizeOf } from "@/registry/formwork/lib/form/formats/limits";

// A slider needs two ends and a step, and a schema may name any or none of them. The rest are chosen
// so that every stop is a value that the schema accepts.

/** Where a slider starts and ends, and how far one step takes it. */
interface Scale {
  min: number;
  max: number;
  step: number;
}

/** A slider's scale: what is given, else what the schema of its number or pair says, else 0 to 100. */
export function scaleOf(schema: SchemaInfo | undefined, given: Partial<Scale>): Scale {
  const [low, high] = ["0", "1"].map((key) => {
    const part = schema && childOf(schema.core, key);
    return part ? inspect(part) : schema;
  });
  const top = given.max ?? limitsOf(high).max;
  const bottom = given.min ?? limitsOf(low).min ?? (top !== undefined && top <= 0 ? top - 100 : 0);
  const max = top ?? (bottom < 100 ? 100 : bottom + 100);

  const unit = stepSizeOf(low);
  const isWhole = !!low?.format?.includes("int");
  const step = given.step ?? (unit || (isWhole ? 1 : findStep(bottom, max)));
  // A range input counts its steps from `min`, and `multipleOf` counts them from zero.
  const grid = unit || (isWhole ? 1 : undefined);
  const min = grid ? tidy(Math.ceil(tidy(bottom / grid)) * grid) : bottom;
  return {
    min: given.min === undefined && excludes(low, min) ? tidy(min + step) : min,
    max: given.max === undefined && excludes(high, max) ? tidy(max - step) : max,
    step,
  };
}

/** How far along the scale a value is, from 0 to 1. */
export function shareOf(value: number, { min, max }: Scale): number {
  return Math.min(Math.max((value - min) / (max - min) || 0, 0), 1);
}

/** The largest power of ten, up to 1, whose steps reach both ends. On a scale of 1 or less, up to 0.01. */
function findStep(min: number, max: number): number {
  let step = max - min <= 1 ? 0.01 : 1;
  const reaches = (end: number): boolean => Number.isInteger(tidy(end / step));
  while (step > 1e-6 && !(reaches(min) && reaches(max))) step = tidy(step / 10);
  return step;
}

/** True when a number is the limit of `.gt()` or `.lt()`, and so is refused itself. */
function excludes(schema: SchemaInfo | undefined, end: number): boolean {
  return !!schema?.checks.some(
    (check) => "inclusive" in check && !check.inclusive && Number(check.value) === end,
  );
}

/** Fifteen digits drop the float error of 0.1 * 3. */
function tidy(value: number): number {
  return Number(value.toPrecision(15));
}
