import assert from "node:assert/strict";
import { move } from "../../src";
import { knownSite } from "../desk/site/support";
import { page } from "../support/site";
import { eventually } from "./support";
import { append, goTo, openSite, showsStatus, tidy } from "./support/newsroom";

const news = (name) => `content/news/${name}.md`;

describe("a site whose generator is known, in VS Code", () => {
  let editor, site;
  before(async () => {
    site = await knownSite("hugo", {
      [news("budget")]: page("Budget", 'See [the ferry]({{< relref "ferry" >}}).\n'),
      [news("ferry")]: page("Ferry"),
      [news("spring")]: "---\ntitle: Spring fair\ndate: 2999-03-01T12:00:00Z\n---\nSoon.\n",
    });
    ({ editor } = await openSite(site.folder));
  });
  beforeEach(() => tidy(editor));
  after(() => editor.close());

  it("says when a page appears, and copies its address", async () => {
    await goTo(editor, "Spring fair");
    await showsStatus(editor, "Published · appears on 1 March 2999");
    await editor.command("Copydesk: Copy Address");
    await editor.notification("Copied https://example.org/news/spring/");
    await editor.command("Copydesk: Open on the Site");
    await editor.notification("is not on the site");
    await editor.command("Copydesk: Show Moderation Sidebar");
    await editor.webview().getByText("Published, appears on 1 March 2999").waitFor();
    await editor.screenshot("site-hidden-page");
    await editor.execute("workbench.action.closeAuxiliaryBar");
  });

  it("lists on the review page what a move rewrites", async () => {
    await move(site.desk, { path: news("ferry"), to: news("harbour") });
    await goTo(editor, "Ferry");
    await showsStatus(editor, "Draft · to be moved, still live");
    await editor.command("Copydesk: Review Draft");
    const effects = editor.webview().locator(".side-effects");
    await eventually(async () =>
      assert.match(await effects.innerText(), /budget\.md.*relref "harbour".*\/news\/ferry\//s),
    );
    await editor.screenshot("site-side-effects");
  });

  it("proposes what the set-up lacks, and commits it", async () => {
    await editor.command("Copydesk: Update Set-Up…");
    await editor.dialog("Update");
    await editor.notification("The set-up is updated.");
    assert.match(site.live(".copydesk/config.yml"), /build: .*hugo/);
  });

  it("underlines a shortcode that does not exist while it is typed, and refuses to publish it", async () => {
    await goTo(editor, "Budget");
    await append(editor, "{{< galery >}}");
    await eventually(async () => {
      const problems = await editor.evaluate(({ languages, window }) =>
        languages
          .getDiagnostics(window.activeTextEditor.document.uri)
          .map(({ message, range }) => `${range.start.line} ${message}`),
      );
      assert.match(problems.join(), /^4 .*galery/);
    });
    await editor.command("Copydesk: Publish");
    await editor.dialog("Publish");
    await editor.notification(/line 5.*galery/s);
    await editor.screenshot("site-underline");
    assert.doesNotMatch(site.live(news("budget")), /galery/);
  });
});
