# Save as .gitea/workflows/copydesk.yml on the live branch. The setup is in Copydesk's docs/administering/hosts.md.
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
    if: gitea.event_name == 'pull_request_target'
    runs-on: ubuntu-latest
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
          NUMBER: ${{ gitea.event.pull_request.number }}
          HEAD_SHA: ${{ gitea.event.pull_request.head.sha }}
          ACTOR: ${{ gitea.actor }}
        run: |
          git fetch origin "refs/pull/$NUMBER/head"
          copydesk verify "$LIVE..$HEAD_SHA" --live "$LIVE" --pusher "${ACTOR:?}"
  run-due:
    if: gitea.event_name == 'schedule'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install --global "${COPYDESK_PACKAGE:?Set the variable COPYDESK_PACKAGE}"
      # The token is that of an account that may push.
      - uses: actions/checkout@v4
        with:
          ref: ${{ env.LIVE }}
          fetch-depth: 0
          token: ${{ secrets.COPYDESK_TOKEN }}
      - run: copydesk run-due
