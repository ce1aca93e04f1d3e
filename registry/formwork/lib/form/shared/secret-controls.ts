const secretTokens = /(^|\s)(cc-\S+|one-time-code|\S+-password)(\s|$)/i;

/** True for the `type` and `autocomplete` of a control that holds a password, a code or a card. */
export function isSecretControl(type?: string | null, autoComplete?: string | null): boolean {
  return type === "password" || secretTokens.test(autoComplete ?? "");
}
