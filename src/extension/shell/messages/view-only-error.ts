import { CopydeskError } from "../../../base/errors";

/** The refusal of any write while a site is shown as someone else sees it. */
export class ViewOnlyError extends CopydeskError {
  constructor(name: string) {
    super("not-permitted", `Nothing can be changed while you view the site as ${name}. Stop viewing, and try again.`);
  }
}
