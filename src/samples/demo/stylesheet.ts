export const STYLESHEET = `:root { --paper: #fbf8f1; --ink: #1e1c19; --quiet: #655f55; --rule: #d8d1c2; --accent: #9c2b1f; }
@media (prefers-color-scheme: dark) {
  :root { --paper: #191816; --ink: #ece7dc; --quiet: #a8a092; --rule: #3c3933; --accent: #ec8b7d; }
}

body { max-width: 62rem; margin: 0 auto; padding: 0 1.25rem; background: var(--paper); color: var(--ink); }
body { font: 1.1rem/1.6 Charter, Georgia, serif; }
a { color: inherit; }
a:hover { color: var(--accent); }
h1, h3 { margin: 0; line-height: 1.2; }
h1 { font-size: clamp(1.8rem, 6vw, 2.6rem); letter-spacing: -0.01em; }
img { max-width: 100%; }
nav, footer, time, .label, .tags, .edition, .byline { font: 600 0.78rem/1.6 system-ui, sans-serif; letter-spacing: 0.06em; }
nav, .label, .edition { text-transform: uppercase; }
nav, footer { display: flex; flex-wrap: wrap; justify-content: center; gap: 0.3rem clamp(0.7rem, 3vw, 2rem); padding: 0.7rem 0; }
nav a, .name, .teaser a { text-decoration: none; }
time, footer, .tags { color: var(--quiet); font-weight: 400; }

.edition { display: flex; justify-content: space-between; margin-bottom: 1.1rem; padding: 0.5rem 0; border-bottom: 1px solid var(--ink); }
.edition { color: var(--quiet); font-size: 0.66rem; }
.masthead { border-bottom: 4px double var(--ink); text-align: center; }
.masthead p { margin: 0.3rem 0 1rem; font-size: 0.95rem; color: var(--quiet); font-style: italic; }
.name { font-size: clamp(1.5rem, 7vw, 3.8rem); font-weight: 700; line-height: 1.1; }
nav, footer { border-top: 1px solid var(--rule); }
nav { font-size: clamp(0.66rem, 2.4vw, 0.78rem); }
section { border-top: 2px solid var(--ink); }
main { padding: 1rem 0 2rem; }
section { padding: 0.5rem 0 1.5rem; }
.label { color: var(--accent); }

.teasers { display: grid; grid-template-columns: repeat(auto-fill, minmax(17rem, 1fr)); gap: 1.5rem 2rem; }
.teaser img { display: block; margin-bottom: 0.6rem; }
.teaser p { margin: 0.4rem 0; }
.lead { max-width: 42rem; margin: 1rem auto 2rem; text-align: center; }
.lead h3 { font-size: clamp(1.8rem, 6vw, 2.6rem); }

.story { max-width: 40rem; margin: 0 auto 2rem; }
.byline { display: flex; justify-content: space-between; gap: 1rem; padding: 0.4rem 0; border-block: 1px solid var(--rule); }
.byline ~ .text > p:first-child::first-letter { initial-letter: 2; margin-right: 0.4rem; color: var(--accent); font-weight: 700; }
.summary { margin: 0.7rem 0; color: var(--quiet); font-size: 1.3rem; line-height: 1.4; }
.picture { display: block; width: 100%; margin: 1rem 0; }
.box { margin: 1.5rem 0; padding: 0.5rem 1.25rem 1rem; border: 1px solid var(--rule); }
.quote { padding-left: 1rem; border-left: 3px solid var(--accent); font-style: italic; }
.tags a { display: inline-block; margin: 0 0.2rem 0.3rem 0; padding: 0.1rem 0.7rem; border: 1px solid var(--rule); border-radius: 1rem; text-decoration: none; }
`;
