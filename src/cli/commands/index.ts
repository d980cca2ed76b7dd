import * as admin from "./admin";
import * as aliases from "./aliases";
import * as build from "./build";
import * as check from "./check";
import * as components from "./components";
import * as history from "./history";
import * as items from "./items";
import * as lists from "./lists";
import * as media from "./media";
import * as notes from "./notes";
import * as permissions from "./permissions";
import * as preview from "./preview";
import * as queues from "./queues";
import * as releases from "./releases";
import * as samples from "./samples";
import * as schedules from "./schedules";
import * as sections from "./sections";
import * as setup from "./setup";
import * as sync from "./sync";
import * as terms from "./terms";
import * as usage from "./usage";
import * as verify from "./verify";
import * as workbench from "./workbench";

/** In the order in which --help lists their commands. */
export const FEATURES = [
  setup,
  samples,
  lists,
  items,
  check,
  workbench,
  history,
  usage,
  terms,
  preview,
  build,
  components,
  media,
  aliases,
  notes,
  queues,
  releases,
  schedules,
  permissions,
  sections,
  sync,
  verify,
  admin,
];
