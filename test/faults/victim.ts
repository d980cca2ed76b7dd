// The process that suffers the fault. It prints a line of JSON for each write step, and one for how the action ended.
import { writeSync } from "node:fs";
import { LocalDesk } from "../../src/desk/local-desk";
import { ACTIONS } from "./actions";
import { breakDisk } from "./faulty-disk";

const { folder, engine, action, request, fault, at } = JSON.parse(process.argv[2]);
const print = (line) => writeSync(1, `${JSON.stringify(line)}\n`);

async function main() {
  const desk = await LocalDesk.open(folder, engine === "embedded" ? { engine } : {});
  const mend = breakDisk({ fault, at }, (step) => fault && print({ step: step.replace(folder, "") }));
  const ended = await ACTIONS[action](desk, request).then(
    () => ({ code: "done" }),
    ({ code, message }) => ({ code: code ?? "unexpected", message }),
  );
  mend();
  desk.close();
  print({ ended });
  // Like an editor's window, it stays for as long as its input is open.
  process.stdin.resume();
}

void main();
