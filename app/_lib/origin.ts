import { headers } from "next/headers";

/** The address that the reader reached the site at, or SITE_URL if that is set. */
export async function getOrigin(): Promise<string> {
  const request = await headers();
  if (process.env.SITE_URL) return process.env.SITE_URL.replace(/\/+$/, "");
  // Each proxy on the way appends its own value; the first is the reader's.
  const first = (name: string): string => request.get(name)?.split(",")[0].trim() ?? "";
  // This ends up in a command that people paste, so it must be a host and nothing more.
  const host = [first("x-forwarded-host"), first("host")].find((candidate) =>
    /^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i.test(candidate),
  );
  return `${first("x-forwarded-proto") === "https" ? "https" : "http"}://${host ?? "localhost"}`;
}
