import type { Story } from "./story";

export const NATIONAL: readonly Story[] = [
  {
    type: "article",
    title: "Rail timetable restores the late train",
    fields: {
      summary: "The last service from the capital will leave two hours later on Fridays and Saturdays.",
      section: "national",
      tags: ["transport", "rail"],
      topics: ["town/travel"],
    },
    paragraphs: [
      "The new national rail timetable brings back the late train to Alder Quay, five years after it was withdrawn.",
      "On Fridays and Saturdays the last service will leave the capital at 11.10pm and arrive shortly before one. It is one of forty evening trains being restored across the country for a year's trial.",
      "The line's users' group, which gathered 6,000 signatures for the train, urged people to ride it. The operator says that it needs about seventy passengers a night to keep it running.",
    ],
    begun: { at: [24, "10:30"], by: "reporter", message: "Pull the local changes out of the new timetable" },
    steps: [
      { at: [24, "14:00"], by: "reporter", to: "needs_review", message: "Times checked with the operator" },
      {
        at: [24, "15:10"],
        by: "editor",
        replace: "urged people to ride it",
        with: "urged people to use it or lose it",
        message: "Tighten the last paragraph",
      },
      { at: [24, "15:25"], by: "editor", to: "published", message: "Publish the late train story" },
    ],
  },
  {
    type: "article",
    title: "Coastal towns to share flood defence fund",
    fields: {
      summary: "Alder Quay is among thirty places invited to bid for government money.",
      section: "national",
      tags: ["flooding", "government"],
      topics: ["sea/flooding"],
    },
    paragraphs: [
      "The government has set aside £300 million to protect small coastal towns from flooding, and has named Alder Quay among the thirty that may apply.",
      "Each town must find a fifth of the cost itself. Bids will be ranked by the number of homes that they protect, a rule that smaller places say favours the large resorts.",
      "About 640 homes here stand below the level of the highest recorded tide. The council's engineer said that a tidal gate at the mouth of the creek would be the first choice.",
    ],
    begun: { at: [17, "08:50"], by: "reporter", message: "Report the fund announcement" },
    steps: [
      { at: [17, "12:20"], by: "reporter", to: "needs_review", message: "Includes the engineer, on the record" },
      { at: [17, "13:45"], by: "editor", to: "published", message: "Publish the flood fund story" },
      {
        at: [1, "11:20"],
        by: "reporter",
        append:
          "The council has since confirmed that it will ask for £11 million, enough for the gate and a pumping station behind the boatyard.",
        message: "Start an update on the bid; the cost still needs a second source",
      },
    ],
  },
  {
    type: "article",
    title: "Free breakfast clubs reach village schools",
    fields: {
      summary: "A national scheme will feed pupils at four estuary primaries from next term.",
      section: "national",
      tags: ["schools"],
    },
    paragraphs: [
      "Four primary schools around the estuary will serve a free breakfast from next term, as a national scheme widens to take in schools with fewer than a hundred pupils.",
      "The grant covers food and half an hour of staff time. Head teachers welcome it, but two of the four schools have no kitchen and will have to make do with toasters in the hall.",
      "The school bus is the other difficulty. It arrives ten minutes before lessons begin, and the county has not said whether it will run any earlier.",
    ],
    begun: { at: [7, "11:00"], by: "reporter", message: "Draft after visiting two of the schools" },
    steps: [
      { at: [6, "09:40"], by: "reporter", to: "needs_review", message: "Ready, though the county has not called back" },
      {
        at: [6, "12:15"],
        by: "editor",
        to: "draft",
        message: "The bus is the real story. Hold this until the county answers",
      },
    ],
  },
  {
    type: "article",
    title: "Post offices win a two-year reprieve",
    fields: {
      summary: "Rural branches keep their subsidy while ministers review the network.",
      section: "national",
      tags: ["government"],
    },
    paragraphs: [
      "The subsidy that keeps three thousand rural post offices open will run for two more years, the government has announced.",
      "Three branches around the estuary depend on it. Since the last bank left the high street, they are also the only places where traders can pay in cash.",
    ],
    begun: { at: [3, "09:05"], by: "reporter", message: "Report the subsidy announcement" },
    steps: [{ at: [2, "12:45"], by: "reporter", to: "needs_review", message: "All three branches have been called" }],
  },
];
