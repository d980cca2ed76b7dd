# Save as .github/workflows/copydesk.yml on the live branch. The setup is in Copydesk's docs/administering/hosts.md.
name: Copydesk
on:
  # Unlike pull_request, it does not take the workflow from the pull request, which could rewrite its own check.
  pull_request_target:
    branches: [main]
  schedule:
    - cron: "*/15 * * * *"
env:
  LIVE: main
  COPYDESK_PACKAGE: ${{ vars.COPYDESK_PACKAGE }}
jobs:
  verify:
    if: github.event_name == 'pull_request_target'
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install --global "${COPYDESK_PACKAGE:?Set the variable COPYDESK_PACKAGE}"
      # The pull request's commits are read, and never checked out or run.
      - uses: actions/checkout@v4
        with:
          ref: ${{ env.LIVE }}
          fetch-depth: 0
      - env:
          NUMBER: ${{ github.event.pull_request.number }}
          HEAD_SHA: ${{ github.event.pull_request.head.sha }}
          ACTOR: ${{ github.actor }}
        run: |
          git fetch origin "refs/pull/$NUMBER/head"
          copydesk verify "$LIVE..$HEAD_SHA" --live "$LIVE" --pusher "${ACTOR:?}"
  run-due:
    if: github.event_name == 'schedule'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install --global "${COPYDESK_PACKAGE:?Set the variable COPYDESK_PACKAGE}"
      # A push with the job's own token would start no other workflow, such as the site's build.
      - uses: actions/checkout@v4
        with:
          ref: ${{ env.LIVE }}
          fetch-depth: 0
          token: ${{ secrets.COPYDESK_TOKEN }}
      - run: copydesk run-due
