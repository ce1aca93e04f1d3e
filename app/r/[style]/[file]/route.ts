import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { readRawSource } from "@/app/_lib/reference";
import { describeUnknownStyle, flavours, styleJson } from "@/scripts/styles";

const folder = path.join(process.cwd(), "public/r");
const files = new Set(readdirSync(folder));

/** An item in one of shadcn's styles. All of them together would be too large to keep as files. */
export async function GET(
  _request: Request,
  { params }: { params: Promise<{ style: string; file: string }> },
): Promise<Response> {
  const { style, file } = await params;
  const flavour = flavours.get(style);
  // The CLI prints `message`.
  if (!flavour) {
    const body = { message: describeUnknownStyle(style), styles: [...flavours.keys()] };
    return Response.json(body, { status: 404 });
  }
  if (!files.has(file))
    return Response.json({ message: `Formwork has no item at ${file}.` }, { status: 404 });

  const json = readFileSync(path.join(folder, file), "utf8");
  const read = (source: string): string => readRawSource(source.replace("registry/formwork/", ""));
  return new Response(styleJson(json, read, flavour), {
    headers: { "Content-Type": "application/json" },
  });
}
