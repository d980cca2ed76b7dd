export const DRAFT_MARKER = "<<<<<<< Draft";
export const LIVE_MARKER = ">>>>>>> Live";
/** In their place where both sides are drafts. */
export const LATER_MARKER = "<<<<<<< Later";
export const EARLIER_MARKER = ">>>>>>> Earlier";
