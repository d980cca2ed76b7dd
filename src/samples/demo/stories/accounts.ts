export const ACCOUNTS = {
  reporter: { name: "Reporter", email: "reporter@example.org" },
  editor: { name: "Editor", email: "editor@example.org" },
  admin: { name: "Admin", email: "admin@example.org" },
  international: { name: "International editor", email: "international@example.org" },
  national: { name: "National editor", email: "national@example.org" },
  culture: { name: "Culture editor", email: "culture@example.org" },
  politics: { name: "Politics editor", email: "politics@example.org" },
} as const;

export type Role = keyof typeof ACCOUNTS;
