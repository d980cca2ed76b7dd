/** The workflows.yml that a newly set-up site gets. */
export const DEFAULT_WORKFLOWS = `# The states that content goes through, and the ways between them.
editorial:
  label: Editorial
  initial: draft
  states:
    draft: { label: Draft }
    needs_review: { label: Needs review }
    published: { label: Published, published: true }
    archived: { label: Archived, default: true }
  transitions:
    save_draft: { label: Save draft, from: [draft, published], to: draft }
    submit: { label: Submit for review, from: [draft], to: needs_review }
    revise: { label: Edit during review, from: [needs_review], to: needs_review }
    send_back: { label: Send back, from: [needs_review], to: draft }
    publish: { label: Publish, from: [needs_review], to: published }
    publish_now: { label: Publish without review, from: [draft, published], to: published }
    archive: { label: Archive, from: [published], to: archived }
    restore_draft: { label: Restore to draft, from: [archived], to: draft }
    restore: { label: Restore, from: [archived], to: published }
`;
