import { PROFILE, TAKEN_EMAIL } from "@/app/api/demo/samples";
import { profileSchema } from "@/registry/formwork/blocks/profile-form/profile-schema";
import { parseRequest } from "@/registry/formwork/lib/form/form-action";

/** The sample profile. */
export function GET(): Response {
  return Response.json(PROFILE);
}

/** Answers with the profile as a merge patch would leave it, and stores nothing. */
export async function PATCH(request: Request): Promise<Response> {
  const { data, errors } = await parseRequest(profileSchema, request, { current: PROFILE });
  if (errors) return Response.json({ errors }, { status: 422 });
  if (data.email === TAKEN_EMAIL)
    return Response.json({ errors: { email: "That address has an account" } }, { status: 422 });
  return Response.json(data);
}
