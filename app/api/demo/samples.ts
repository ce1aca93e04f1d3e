/** The usernames that the previews treat as taken. */
export const TAKEN_USERNAMES = ["admin", "ann"];

/** The address that the previews treat as taken. */
export const TAKEN_EMAIL = "taken@example.com";

/** The profile that the preview loads. No request changes it. */
export const PROFILE = {
  id: 7,
  name: "Ann Lee",
  email: "ann@example.com",
  website: "https://example.com/ann",
  bio: null,
  newsletter: true,
};
