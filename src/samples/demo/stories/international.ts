import type { Story } from "./story";

export const INTERNATIONAL: readonly Story[] = [
  {
    type: "article",
    title: "Twin town sends pumps after the storm",
    fields: {
      summary: "Volunteers drove through the night to return a favour that is forty years old.",
      section: "international",
      tags: ["twinning", "flooding"],
      topics: ["sea/flooding"],
    },
    paragraphs: [
      "Six pumps and a dozen volunteer firefighters have arrived from Alder Quay's twin town in Brittany, to help empty the cellars flooded by last week's storm.",
      "The crew took the overnight ferry and were at work in Cooper's Yard by eight. They are sleeping at the rugby club, where neighbours have been leaving more cake than they can eat.",
      'Their captain said that nobody at home had forgotten the roofers who crossed the other way after the great gale four decades ago. "We are a little late," he said, "but we came."',
    ],
    begun: { at: [27, "12:10"], by: "reporter", message: "Write up the morning at Cooper's Yard" },
    steps: [
      {
        at: [27, "15:00"],
        by: "reporter",
        to: "needs_review",
        message: "Quotes were translated by the twinning committee",
      },
      { at: [27, "16:30"], by: "editor", to: "published", message: "Publish the twin town story" },
      { at: [26, "09:00"], by: "editor", queue: "picks", message: "Pick the twin town story" },
    ],
  },
  {
    type: "article",
    title: "Herring quota cut in North Sea talks",
    fields: {
      summary: "The fleet may land a sixth less next year under a deal between coastal states.",
      section: "international",
      tags: ["fishing", "harbour"],
      topics: ["sea/fishing"],
    },
    paragraphs: [
      "Countries that fish the North Sea have agreed to cut next year's herring catch by a sixth, after scientists reported a third poor spawning season in a row.",
      "Nine boats from Alder Quay hold a share of the quota. Their co-operative expects to lose about three weeks at sea, and the smokehouse may have to buy fish from abroad for the first time.",
      "The harbour master said that the cut was smaller than many had feared. Talks on mackerel ended without agreement and will resume next month.",
    ],
    begun: { at: [10, "07:55"], by: "reporter", message: "Report the overnight quota deal" },
    steps: [
      { at: [10, "09:15"], by: "reporter", picture: "harbour.svg", hue: 205, message: "Add a picture of the harbour" },
      { at: [10, "10:25"], by: "reporter", to: "needs_review", message: "Has the co-operative's estimate" },
      { at: [10, "11:10"], by: "editor", to: "published", message: "Publish the herring quota story" },
      { at: [9, "09:00"], by: "editor", queue: "picks", message: "Pick the herring quota story" },
    ],
  },
  {
    type: "article",
    title: "Ferry firm studies a route to Norway",
    fields: {
      summary: "A weekly sailing would give the port its first Scandinavian link in a generation.",
      section: "international",
      tags: ["harbour", "transport"],
      topics: ["sea", "town/travel"],
    },
    paragraphs: [
      "A Norwegian shipping line is studying a weekly ferry between Bergen and Alder Quay, according to papers sent to the harbour board.",
      "The ship would carry lorries all year and passengers in summer. The outer berth would have to be dredged by two metres, and the port would need a customs shed.",
      "Two other ports are being considered, and the company says that it will choose by the end of the year.",
    ],
    begun: { at: [2, "16:10"], by: "reporter", message: "Draft from the harbour board papers" },
    steps: [
      {
        at: [1, "14:05"],
        by: "reporter",
        append: "The last regular sailing to Norway left the outer berth in 1994.",
        message: "Add the history of the route",
      },
      { at: [1, "14:30"], by: "reporter", to: "needs_review", message: "The company has confirmed the study by email" },
    ],
  },
];
