export function logError(error: unknown): void {
  // Every error that Formwork catches and has no `onError` for ends here. Send it to your tracker.
  globalThis.console.error(error);
}
