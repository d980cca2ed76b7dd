import { stringify } from "yaml";
import { can } from "../../src/desk/permissions/can";
import { makeSite } from "./site";

const PEOPLE = `roles:
  everyone:
    can: ["create *", "edit any *", "delete any *", "transition editorial.*", revert, unpublish]
  staff:
    can: [batch sections]
  admin:
    can: ["*"]
people:
  admin@example.org: { roles: [admin] }
  staff@example.org: { roles: [staff] }
`;

export const story = (section, more = {}) => `---\n${stringify({ title: "Story", section, ...more })}---\nText.\n`;
export const news = (name) => `content/news/${name}.md`;
export const heldBy = (...roles) => ({ editors: roles.map((role) => `${role}@example.org`) });

/** A site where permissions allow everyone everything, so that only the sections refuse. */
export async function sectionedSite(schemes, files = {}, options = {}) {
  const site = await makeSite({
    people: PEOPLE,
    files: { ".copydesk/sections.yml": stringify(schemes), ...files },
    ...options,
  });
  const mayEdit = async (role, path) => (await can(site.as(role), { action: "edit", path })).allowed;
  const editable = async (role, paths) => {
    const answers = await Promise.all(paths.map((path) => mayEdit(role, path)));
    return paths.filter((_, index) => answers[index]);
  };
  return { ...site, mayEdit, editable };
}
