import type { Story } from "./story";

export const CULTURE: readonly Story[] = [
  {
    type: "article",
    title: "Regal cinema reopens after twelve years",
    fields: {
      summary: "Volunteers have restored the 1930s picture house seat by seat.",
      section: "culture",
      tags: ["film", "heritage"],
      topics: ["town/arts"],
    },
    paragraphs: [
      "The Regal showed its first film in twelve years at the weekend, to a full house of 280 and a queue that reached the post office.",
      "A community trust bought the building for a pound and raised the rest in shares. Volunteers stripped the carpets, re-covered the seats and uncovered a plaster frieze of herring boats that had been boarded over since the sixties.",
      "There will be films on four nights a week and a children's show on Saturday mornings. The organ is next, says the trust, once somebody works out where all the pipes go.",
    ],
    begun: { at: [20, "09:35"], by: "reporter", message: "Write up opening night" },
    steps: [
      { at: [20, "13:15"], by: "reporter", to: "needs_review", message: "Ready for the culture page" },
      {
        at: [20, "14:40"],
        by: "culture",
        to: "draft",
        message: "Lovely. Readers will want to know what a ticket costs",
      },
      {
        at: [19, "09:10"],
        by: "reporter",
        append: "Tickets cost £7, or £4 for children, and are sold at the door.",
        message: "Add ticket prices",
      },
      { at: [19, "09:20"], by: "reporter", to: "needs_review", message: "Prices added" },
      { at: [19, "10:45"], by: "culture", to: "published", message: "Publish the Regal story" },
      { at: [18, "09:00"], by: "editor", queue: "picks", message: "Pick the Regal story" },
    ],
  },
  {
    type: "article",
    title: "Lantern parade moves to the high street",
    fields: {
      summary: "Work on the sea wall has closed the usual route along the front.",
      section: "culture",
      tags: ["festivals"],
      topics: ["town/arts"],
    },
    paragraphs: [
      "This year's lantern parade will go down the high street instead of along the front, where the sea wall is fenced off for a survey.",
      "Walkers should gather in the market square at six. The parade ends at the slipway as usual, and the big willow whale will be floated on the tide at half past seven.",
      "The high street will be closed to cars from five until eight. Lantern workshops at the library are free, but need booking.",
    ],
    begun: { at: [8, "16:40"], by: "editor", message: "Take down the organisers' change of route" },
    steps: [
      {
        at: [8, "16:55"],
        by: "editor",
        to: "published",
        message: "Publish the new parade route at once, as families are planning for it",
      },
    ],
  },
  {
    type: "article",
    title: "Museum finds a lost map of the estuary",
    fields: {
      summary: "A chart used to line a drawer shows a village that the sea has since taken.",
      section: "culture",
      tags: ["heritage", "museum"],
    },
    paragraphs: [
      "A sheet of paper lining a drawer at the town museum has turned out to be a hand-drawn chart of the estuary from about 1740.",
      "It shows a church, a mill and fourteen houses on what is now a sandbank. The curator said that the village appears in tithe records, but that nobody had known exactly where it stood.",
    ],
    begun: { at: [1, "15:20"], by: "reporter", message: "First notes from the museum" },
    steps: [
      {
        at: [1, "17:05"],
        by: "reporter",
        append:
          "The chart has gone to the county record office to be cleaned, and should be on show by the end of the year.",
        message: "Add the plans for the chart",
      },
    ],
  },
  {
    type: "article",
    title: "Film festival picks a home-made opener",
    fields: {
      summary: "A documentary shot aboard a local trawler will open the autumn festival.",
      section: "culture/film",
      tags: ["film", "festivals"],
    },
    paragraphs: [
      "The estuary film festival will open with a documentary made by two deckhands, who filmed a whole winter at sea on a borrowed camera.",
      "It was chosen from more than two hundred entries. The Regal will show it twice, and the crew will answer questions if the weather keeps them in port.",
    ],
    begun: { at: [3, "10:20"], by: "reporter", message: "Draft from the festival's programme" },
    steps: [
      { at: [2, "11:35"], by: "reporter", to: "needs_review", message: "Screening times confirmed by the Regal" },
    ],
  },
];
