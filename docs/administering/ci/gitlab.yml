# Keep this in a project that writers can't change, and name it as the site's CI/CD configuration file.
# A merge request could rewrite a .gitlab-ci.yml in the site itself. The setup is in Copydesk's docs/administering/hosts.md.
default:
  image: node:22
  before_script:
    - (cd / && npm install --global "${COPYDESK_PACKAGE:?Set the variable COPYDESK_PACKAGE}")
variables:
  LIVE: main
  GIT_DEPTH: "0"
  GIT_STRATEGY: clone

verify:
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event" && $CI_MERGE_REQUEST_TARGET_BRANCH_NAME == $LIVE
  script:
    - git fetch origin "+refs/heads/$LIVE:refs/heads/$LIVE"
    # With merged results pipelines, CI_COMMIT_SHA is a trial merge.
    - HEAD_SHA="${CI_MERGE_REQUEST_SOURCE_BRANCH_SHA:-$CI_COMMIT_SHA}"
    - copydesk verify "$LIVE..$HEAD_SHA" --live "$LIVE" --pusher "${GITLAB_USER_LOGIN:?}"

run-due:
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"
  script:
    - git remote set-url origin "https://copydesk:${COPYDESK_TOKEN:?}@$CI_SERVER_HOST:$CI_SERVER_PORT/$CI_PROJECT_PATH.git"
    - git fetch origin "+refs/heads/*:refs/remotes/origin/*"
    - git checkout -B "$LIVE" "origin/$LIVE"
    - copydesk run-due
