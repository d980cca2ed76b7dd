export const LIVE_BRANCH = "main";

const CONFIG = `# Copydesk reads these files from the live branch, so a change counts once it is committed there.
format: 2
live: ${LIVE_BRANCH}
site: { generator: hugo, build: "hugo --destination {out}" }
media: { folder: static/media, url: /media }
queues:
  picks: { label: Editor's picks, file: data/queues/picks.yml, types: [article] }
vocabularies:
  tags: { label: Tags, free: true }
  topics:
    label: Topics
    terms:
      sea:
        label: The sea
        children:
          fishing: { label: Fishing }
          flooding: { label: Flooding }
      town:
        label: Town life
        children:
          arts: { label: Arts }
          travel: { label: Travel }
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
      summary: { type: text, max: 200, help: One sentence for the front page. }
      tags: { type: term, vocabulary: tags, multiple: true }
      topics: { type: term, vocabulary: topics, multiple: true }
      image: { type: image }
  bio:
    label: Bio
    files: ["content/bios/*.md"]
    create: content/bios/{slug}.md
    workflow: editorial
    fields:
      title: { type: string, required: true }
      image: { type: image }
      # A location is shared: it has a workflow of its own, and several bios may show it.
      office: { type: reference, to: location }
      # Blocks are owned: they are drafted, published and archived with their bio.
      blocks: { type: reference, to: block, owned: true, multiple: true }
  location:
    label: Location
    files: ["content/locations/*.md"]
    create: content/locations/{slug}.md
    workflow: editorial
    fields:
      title: { type: string, required: true }
      address: { type: string, required: true }
      stepFree: { type: boolean, label: Step-free access }
  block:
    label: Block
    files: ["content/blocks/*.md"]
    create: content/blocks/{slug}.md
    fields:
      style: { type: choice, options: { box: Box, quote: Quotation }, default: box }
      heading: { type: string }
      blocks: { type: reference, to: block, owned: true, multiple: true }
  # The first type that matches a file wins, so this one takes whatever is left.
  page:
    label: Page
    files: ["content/**/*.md"]
    create: content/{slug}.md
    workflow: editorial
    fields:
      title: { type: string, required: true }
`;

const WORKFLOWS = `# The states that content goes through, and the ways between them.
editorial:
  label: Editorial
  initial: draft
  states:
    draft: { label: Draft }
    needs_review: { label: Needs review }
    needs_staff_review: { label: Needs staff review }
    published: { label: Published, published: true }
    archived: { label: Archived, default: true }
  transitions:
    save_draft: { label: Save draft, from: [draft, published], to: draft }
    submit: { label: Submit for review, from: [draft], to: needs_review }
    revise: { label: Edit during review, from: [needs_review], to: needs_review }
    send_back: { label: Send back, from: [needs_review], to: draft }
    publish: { label: Publish, from: [needs_review], to: published }
    # A desk hands a delicate story to the staff, and only they can take it further.
    refer: { label: Send to staff, from: [needs_review], to: needs_staff_review }
    staff_revise: { label: Edit during staff review, from: [needs_staff_review], to: needs_staff_review }
    staff_return: { label: Return to the desk, from: [needs_staff_review], to: needs_review }
    staff_publish: { label: Publish after staff review, from: [needs_staff_review], to: published }
    publish_now: { label: Publish without review, from: [draft, published], to: published }
    archive: { label: Archive, from: [published], to: archived }
    restore_draft: { label: Restore to draft, from: [archived], to: draft }
    restore: { label: Restore, from: [archived], to: published }
`;

const PEOPLE = `# Who may do what. People are known by the email address that git has for them.
roles:
  reporter:
    can:
      - create article
      - edit own article
      - delete own article
      - transition editorial.save_draft
      - transition editorial.submit
      - note
  # sections.yml says which desk each of them has.
  desk_editor:
    label: Desk editor
    can:
      - create article
      - edit any article
      - transition editorial.save_draft
      - transition editorial.submit
      - transition editorial.revise
      - transition editorial.send_back
      - transition editorial.publish
      - transition editorial.refer
      - assign own sections
      - revert
      - note
  editor:
    label: Staff editor
    can:
      - create *
      - edit any *
      - delete any *
      - transition editorial.*
      - revert
      - unpublish
      - note
      - batch sections
      - edit queues
  admin:
    can: ["*"]
people:
  reporter@example.org: { name: Reporter, roles: [reporter] }
  editor@example.org: { name: Editor, roles: [editor] }
  admin@example.org: { name: Admin, roles: [admin] }
  international@example.org: { name: International editor, roles: [desk_editor] }
  national@example.org: { name: National editor, roles: [desk_editor] }
  culture@example.org: { name: Culture editor, roles: [desk_editor] }
  politics@example.org: { name: Politics editor, roles: [desk_editor] }
`;

const SECTIONS = `# Who works where. A grant covers a section and all below it, and gives nothing that a role does not allow.
desk:
  label: News desks
  by: field
  field: section
  types: [article]
  # Staff hold every desk. Reporters write for any, but their role lets them edit only their own stories.
  roles: [editor, reporter]
  children:
    international:
      label: International
      editors: [international@example.org]
    national:
      label: National
      editors: [national@example.org]
    culture:
      label: Culture
      editors: [culture@example.org]
      children:
        film:
          label: Film
    politics:
      label: Politics
      editors: [politics@example.org]
`;

export const CONFIGURATION: Readonly<Record<string, string>> = {
  ".copydesk/config.yml": CONFIG,
  ".copydesk/workflows.yml": WORKFLOWS,
  ".copydesk/people.yml": PEOPLE,
  ".copydesk/sections.yml": SECTIONS,
};
