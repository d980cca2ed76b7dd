import type { Identity } from "../../git/repository";
import { DEFAULT_WORKFLOWS } from "../../rules/workflow/default-workflow";

export const LIVE_BRANCH = "main";

const DESKS: Readonly<Record<string, readonly string[]>> = {
  politics: ["council", "elections"],
  business: ["markets", "work"],
  culture: ["film", "music"],
  sport: ["football", "sailing"],
  science: ["climate", "health"],
};

export const SECTIONS = Object.entries(DESKS).flatMap(([desk, below]) => [desk, ...below.map((id) => `${desk}/${id}`)]);

export interface Account extends Identity {
  readonly role: "admin" | "editor" | "desk_editor" | "reporter";
  readonly desk?: string;
}

const ADMIN: Account = { name: "Admin", email: "admin@example.org", role: "admin" };
export const EDITOR: Account = { name: "Editor", email: "editor@example.org", role: "editor" };
const REPORTER: Account = { name: "Reporter", email: "reporter@example.org", role: "reporter" };

export const FEWEST_PEOPLE = 3;

/** The people of a generated site, and the files that set it up. */
export class Newsroom {
  readonly admin = ADMIN;
  readonly accounts = [ADMIN, EDITOR, REPORTER];
  readonly reporters = [REPORTER];
  private readonly deskEditors = new Map<string, Account[]>();

  /** Beyond the first three, every third person edits a desk and the rest report. */
  constructor(people: number) {
    const desks = Object.keys(DESKS);
    for (let extra = 0; extra < people - FEWEST_PEOPLE; extra++) {
      const desk = extra % 3 === 0 ? desks[(extra / 3) % desks.length] : undefined;
      const peers = desk ? (this.deskEditors.get(desk) ?? []) : this.reporters;
      const number = peers.length === 0 ? "" : String(peers.length + 1);
      const name = `${desk ? `${capital(desk)} editor` : "Reporter"} ${number}`.trim();
      const email = `${desk ?? "reporter"}${number}@example.org`;
      const account: Account = { name, email, role: desk ? "desk_editor" : "reporter", desk };
      peers.push(account);
      if (desk) this.deskEditors.set(desk, peers);
      this.accounts.push(account);
    }
  }

  reviewersOf(section: string): Account[] {
    return [EDITOR, ...(this.deskEditors.get(section.replace(/\/.*/, "")) ?? [])];
  }

  files(): [string, string][] {
    const people = this.accounts.map(({ name, email, role }) => `  ${email}: { name: ${name}, roles: [${role}] }\n`);
    const desks = Object.entries(DESKS).flatMap(([desk, below]) => [
      `    ${desk}:\n      label: ${capital(desk)}\n`,
      `      editors: [${(this.deskEditors.get(desk) ?? []).map(({ email }) => email).join(", ")}]\n      children:\n`,
      ...below.map((id) => `        ${id}: { label: ${capital(id)} }\n`),
    ]);
    return [
      ["hugo.toml", 'baseURL = "https://sample.example.org/"\ntitle = "Sample news"\n'],
      [".copydesk/config.yml", CONFIG],
      [".copydesk/workflows.yml", DEFAULT_WORKFLOWS],
      [".copydesk/people.yml", ROLES + people.join("")],
      [".copydesk/sections.yml", SCHEME + desks.join("")],
    ];
  }
}

export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const CONFIG = `format: 2
live: ${LIVE_BRANCH}
site: { generator: hugo }
vocabularies:
  tags: { label: Tags, free: true }
types:
  article:
    label: Article
    files: ["content/news/**/*.md"]
    create: content/news/{slug}.md
    workflow: editorial
    template: { date: "{now}", summary: "", section: politics, tags: [] }
    fields:
      title: { type: string, required: true }
      date: { type: date }
      summary: { type: text }
      tags: { type: term, vocabulary: tags, multiple: true }
`;

const ROLES = `roles:
  reporter:
    label: Reporter
    can: [create article, edit own article, transition editorial.save_draft, transition editorial.submit, note]
  desk_editor:
    label: Desk editor
    can: [create article, edit any article, "transition editorial.*", assign own sections, revert, note]
  editor:
    label: Staff editor
    can: ["create *", "edit any *", "delete any *", "transition editorial.*", revert, unpublish, note, batch sections]
  admin:
    label: Admin
    can: ["*"]
people:
`;

const SCHEME = `desk:
  label: News desks
  by: field
  field: section
  roles: [editor, reporter]
  children:
`;
