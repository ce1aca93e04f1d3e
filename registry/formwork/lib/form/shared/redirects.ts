function digestOf(error: unknown): string {
  return `${(error as { digest?: unknown } | null)?.digest}`;
}

// Routers steer by throwing. Such an error is no fault, and has to reach the router.

/** Next marks a redirect with a digest; other routers throw a Response. */
export function isRedirect(error: unknown): boolean {
  if (error instanceof Response) return error.status >= 300 && error.status < 400;
  return digestOf(error).startsWith("NEXT_REDIRECT");
}

/** True for what Next's `notFound()`, `forbidden()` and `unauthorized()` throw. */
export function isErrorPage(error: unknown): boolean {
  return digestOf(error).startsWith("NEXT_HTTP_ERROR");
}
