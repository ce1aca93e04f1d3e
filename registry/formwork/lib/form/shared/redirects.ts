type Marked = { digest?: string } | null;

/** Next marks a redirect or a not-found with a digest; other routers throw a Response. */
export function isRedirect(error: unknown): boolean {
  if (error instanceof Response) return error.status >= 300 && error.status < 400;
  return /^NEXT_(REDIRECT|HTTP_ERROR)/.test((error as Marked)?.digest ?? "");
}
