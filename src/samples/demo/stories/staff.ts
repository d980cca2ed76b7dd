import type { Story } from "./story";

const OFFICE = "content/locations/harbour-office.md";

export const STAFF: readonly Story[] = [
  {
    type: "location",
    title: "Harbour office",
    path: OFFICE,
    fields: { address: "4 Rope Walk, Alder Quay", stepFree: false },
    paragraphs: ["The newsroom is up the outside stairs. Callers are welcome on weekday mornings."],
    begun: { at: [33, "09:30"], by: "editor", message: "Say where readers can find us" },
    steps: [{ at: [33, "09:40"], by: "editor", to: "published", message: "Publish the office's address" }],
  },
  {
    type: "bio",
    title: "The politics correspondent",
    path: "content/bios/politics-correspondent.md",
    fields: { office: OFFICE },
    paragraphs: ["Our politics correspondent sits through every council meeting so that you do not have to."],
    begun: { at: [33, "10:00"], by: "editor", message: "Introduce the politics correspondent" },
    steps: [
      {
        at: [33, "10:10"],
        by: "editor",
        block: { heading: "On the beat" },
        text: "The town hall, the harbour board and the county, with an eye on where the money goes.",
        message: "Describe the beat",
      },
      {
        at: [33, "10:15"],
        by: "editor",
        within: "content/blocks/politics-correspondent-1.md",
        block: { style: "quote" },
        text: "The story is usually in the appendix.",
        message: "Add a motto to the beat",
      },
      { at: [33, "10:20"], by: "editor", picture: "quayside.svg", hue: 20, message: "Add the view from the office" },
      { at: [33, "10:30"], by: "editor", to: "published", message: "Publish the politics correspondent's bio" },
    ],
  },
  {
    type: "bio",
    title: "The culture editor",
    path: "content/bios/culture-editor.md",
    fields: { office: OFFICE },
    paragraphs: ["Our culture editor reviews whatever is on, from the Regal's films to the school pantomime."],
    begun: { at: [33, "11:00"], by: "editor", message: "Introduce the culture editor" },
    steps: [{ at: [33, "11:20"], by: "editor", to: "published", message: "Publish the culture editor's bio" }],
  },
];
