import { act, cleanup, renderHook } from "@testing-library/react";
import fc from "fast-check";
import { expect, test, vi } from "vitest";

import { useZodForm } from "@/registry/formwork/hooks/use-zod-form";
import { formAction, parseRequest } from "@/registry/formwork/lib/form/form-action";
import { toSchema, validData } from "@/tests/support/valid-data";

// The oracle is zod itself. For a long run, set RUNS and SEED.
const options = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 400) };

const ways = {
  async "loaded into a form and submitted untouched"(schema, data) {
    const onValid = vi.fn();
    const { result } = renderHook(() => useZodForm({ schema, defaultValues: data }));
    await act(() => result.current.handleSubmit(onValid)());
    cleanup();
    return onValid.mock.calls[0]?.[0];
  },
  async "given to an action"(schema, data) {
    const answer = await formAction(schema, (output) => ({ output }))(null, data);
    return answer.output ?? answer;
  },
  async "sent as JSON"(schema, data) {
    const headers = { "content-type": "application/json" };
    const init = { method: "POST", headers, body: JSON.stringify(data) };
    const result = await parseRequest(schema, new Request("http://localhost/", init));
    return result.data ?? result;
  },
};

test.each(Object.keys(ways))(
  "data with no empty leaf gives exactly zod's output when %s",
  (way) => {
    const property = fc.asyncProperty(validData, async ({ source, data }) => {
      const schema = toSchema(source);
      expect(await ways[way](schema, structuredClone(data))).toStrictEqual(schema.parse(data));
    });
    return fc.assert(property, options);
  },
  600_000,
);
