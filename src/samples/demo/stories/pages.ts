import type { Story } from "./story";

export const PAGES: readonly Story[] = [
  {
    type: "page",
    title: "About the Courier",
    fields: {},
    paragraphs: [
      "The Courier has covered Alder Quay and the villages of the estuary since 1887. It is owned by its readers and run from two rooms above the old chandlery on Rope Walk.",
      "We report on the council, the harbour, the schools and the stage, and on news from further away when it reaches the town. To tell us about a story, write to editor@example.org.",
    ],
    begun: { at: [34, "10:00"], by: "editor", message: "Say who we are and how to reach us" },
    steps: [{ at: [34, "10:20"], by: "editor", to: "published", message: "Publish the About page" }],
  },
  {
    type: "page",
    title: "Corrections",
    fields: {},
    paragraphs: [
      "When we get something wrong, we put it right in the article and say so at its foot. An editor checks every correction before it appears.",
      "If you have found a mistake, send the headline and the sentence to editor@example.org. We answer within two working days.",
    ],
    begun: { at: [34, "11:05"], by: "editor", message: "Write down how we handle corrections" },
    steps: [{ at: [34, "11:30"], by: "editor", to: "published", message: "Publish the corrections policy" }],
  },
];
