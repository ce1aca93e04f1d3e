/** What the project is, in a sentence. */
export const summary =
  "Typed, accessible, fast form code for react-hook-form and zod, copied into your app by the shadcn CLI.";
