import * as z from "zod";

import { TAKEN_USERNAMES } from "@/app/api/demo/samples";
import { usernameSchema } from "@/registry/formwork/blocks/sign-up-form/sign-up-schema";
import { parseRequest } from "@/registry/formwork/lib/form/form-action";

const schema = z.object({ username: usernameSchema });

/** Says whether a username is free. As a POST, it keeps what visitors type out of access logs. */
export async function POST(request: Request): Promise<Response> {
  const { data, errors } = await parseRequest(schema, request, { limits: { bytes: 10_000 } });
  if (errors) return Response.json({ errors }, { status: 422 });
  return Response.json({ isFree: !TAKEN_USERNAMES.includes(data.username) });
}
