import { z } from "zod";
import { aliasSchema, aliasSettingsSchema } from "./aliases";
import { fieldsSchema } from "./fields";
import { listsSchema } from "./lists";
import { email, id, label, listOf, mapOf } from "./parts";
import { queuesSchema } from "./queues";
import { siteSchema } from "./site";
import { vocabulariesSchema } from "./vocabularies";

/** Format 2 has `site`, by which a publish is composed in a way that a reader of format 1 would refuse. */
export const FORMAT = 2;

const glob = z.string().regex(/^(?!!?\.?\/?$)/, "Write a glob, such as content/**/*.md");

const branch = z
  .string()
  .regex(/^(?![-./])(?!.*(?:\.\.|\/\/|\/\.|@\{|\.lock(?:\/|$)|\.$))[^\s~^:?*[\\]+$/, "Write a name that git allows");

const contentType = z.strictObject({
  label: label.optional(),
  files: listOf(glob).describe("Globs from the repository's root, in any letter case. The first matching type wins."),
  exclude: listOf(glob).optional().describe("Globs of files that are not of this type after all."),
  create: z.string().optional().describe("Where new items go. Tokens: {slug}, {date}, {year}, {month}, {day}."),
  workflow: id.optional().describe("A key of workflows.yml. Only a type of owned components needs none."),
  fields: fieldsSchema.optional().describe("Its fields, by key. Keys that are not listed are kept."),
  alias: aliasSchema.optional().describe("How its items get their addresses."),
  frontMatter: z
    .enum(["yaml", "toml", "json", "none"])
    .optional()
    .describe("The format of new items' fields. The default is yaml."),
  template: z
    .record(z.string(), z.json())
    .optional()
    .describe("Fields that every new item starts with. Texts may hold the tokens of create, and {now}."),
});

export const configSchema = z.strictObject({
  format: z.literal([1, FORMAT]).describe("The version of the storage format."),
  live: branch.describe("The branch that the site is built from."),
  draftPrefix: branch.optional().describe("Where draft branches are kept. The default is drafts/."),
  publishing: z
    .enum(["push", "pull-request"])
    .optional()
    .describe("How changes reach the server's live branch. Use pull-request where it is protected."),
  host: z
    .enum(["github", "gitlab", "gitea"])
    .optional()
    .describe("The kind of server, for links to pull requests, where its address does not tell."),
  site: siteSchema.optional().describe("The site's generator. Without it, addresses and links are guessed."),
  media: z
    .strictObject({
      folder: z.string().min(1).describe("Where pasted files go, from the repository's root."),
      url: z.string().optional().describe("Where the site serves that folder. Without it, links are relative."),
    })
    .optional()
    .describe("Where pictures and documents are kept."),
  vocabularies: vocabulariesSchema.optional().describe("The sets of terms that classify content, by id."),
  types: mapOf(id, contentType).describe("The kinds of content, by id."),
  aliases: aliasSettingsSchema.optional().describe("Settings for all URL aliases."),
  lists: listsSchema.optional().describe("Saved filters over items or revisions, by id."),
  queues: queuesSchema.optional().describe("Hand-ordered lists of published items, by id."),
});

const state = z.strictObject({
  label: label.optional(),
  published: z.boolean().optional().describe("The site shows items in this state."),
  default: z.boolean().optional().describe("Entering this state replaces what the live branch holds."),
});

const transition = z.strictObject({
  label: label.optional(),
  from: listOf(id).describe("The states that it starts from."),
  to: id.describe("The state that it leads to."),
  fourEyes: z.boolean().optional().describe("Nobody who changed the draft may take it."),
});

const workflow = z.strictObject({
  label: label.optional(),
  initial: id.describe("The state of new items and of edits."),
  states: z.record(id, state.nullable()).describe("Its states, in order."),
  transitions: mapOf(id, transition).describe("The ways between them."),
});

export const workflowsSchema = z.record(id, workflow);

const role = z.strictObject({
  label: label.optional(),
  can: listOf(z.string()).optional().describe("Permissions, such as: edit own article."),
});

const person = z.strictObject({
  name: label.optional().describe("Their name."),
  roles: listOf(id).optional().describe("Their roles."),
  emails: listOf(email).optional().describe("Other addresses that this person commits with."),
  logins: listOf(z.string().min(1)).optional().describe("The names by which the git server knows this person."),
  keys: listOf(
    z
      .string()
      .regex(/^(ssh|ecdsa|sk)-[\w@.-]+ [A-Za-z0-9+/=]+( [^\r\n]*)?$/, "Write an SSH public key, as in id_ed25519.pub"),
  )
    .optional()
    .describe("The SSH public keys that this person signs commits with."),
});

export const peopleSchema = z.strictObject({
  roles: mapOf(id, role.nullable()).describe('The role "everyone", if defined, applies to all.'),
  people: mapOf(email, person.nullable()).optional().describe("People by the email address that git has for them."),
});

export const CONFIG_FILES = ["config.yml", "workflows.yml", "people.yml", "sections.yml"] as const;

export type ConfigName = (typeof CONFIG_FILES)[number];
export type ConfigTexts = Readonly<Partial<Record<ConfigName, string>>>;
