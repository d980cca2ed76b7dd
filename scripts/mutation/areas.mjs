const testsIn = (folder, names) => names.map((name) => `test/${folder}/${name}.test.ts`);

/**
 * What is mutated, and the tests that are to notice. A mutant's run ends at the first failure, so the quickest
 * tests come first.
 */
export const AREAS = {
  rules: {
    mutate: [
      "src/rules/{workflow,permissions,model}/*.ts",
      "src/rules/sections/{access,section-revisions}.ts",
      "src/rules/config/review-change.ts",
    ],
    tests: [
      ...testsIn("rules", ["actions", "intents", "tasks", "section-access", "review-change"]),
      ...testsIn("rules", ["configuration", "decide", "sections"]),
    ],
  },
  publish: {
    mutate: [
      "src/desk/core/{context,write-draft,write-publish,compose-publish,publish-tree}.ts",
      "src/desk/items/{transition,latest-change,merge-draft,direct-change,permit-files,bound,prepare-for-site}.ts",
    ],
    tests: [
      ...testsIn("desk/items", ["direct-change", "publish-guards"]),
      ...testsIn("desk/items", ["pending", "publishing", "revisions", "plain-git", "removing"]),
      ...testsIn("desk", ["components/*", "sections/sections", "verify/verify"]),
    ],
  },
  verify: {
    mutate: ["src/desk/verify/*.ts"],
    tests: ["test/desk/verify/*.test.ts", "test/desk/schedules/*.test.ts"],
  },
};

/** Tests of a hook that runs in a process of its own, where no mutant is switched on. */
export const OUT_OF_PROCESS = /the server's hook|two CI clones|two processes|proposes once|speak for its author/;
