import type { Story } from "./story";

export const POLITICS: readonly Story[] = [
  {
    type: "article",
    title: "City budget passes",
    fields: {
      summary:
        "Councillors back the spending plan by seven votes to four, with money for the sea wall and the library.",
      section: "politics",
      tags: ["council", "budget"],
    },
    paragraphs: [
      "The city council passed next year's budget by seven votes to four, after a debate that ran until almost midnight.",
      "The plan spends £48 million. It pays for the first stage of repairs to the sea wall and keeps the library open on Sundays. Council tax rises by 3.9 per cent, or about £5 a month for a typical home.",
      "The mayor called it a budget for keeping the town dry and its doors open. Resurfacing on the hill estates, promised last year, is put off again.",
    ],
    begun: { at: [5, "08:40"], by: "reporter", message: "First take from the council meeting" },
    steps: [
      {
        at: [5, "10:15"],
        by: "reporter",
        to: "needs_review",
        message: "Ready to read; the vote count is from the clerk",
      },
      {
        at: [5, "11:30"],
        by: "editor",
        to: "draft",
        message: "Check the total against the budget book, and ask the four who voted no",
      },
      {
        at: [5, "13:05"],
        by: "reporter",
        replace: "£48 million",
        with: "£46.2 million",
        message: "Correct the total from the budget book",
      },
      {
        at: [5, "14:20"],
        by: "reporter",
        append:
          'The leader of the opposition said that the plan draws too heavily on reserves. "One bad winter and there is nothing left in the tin," she told the chamber.',
        message: "Add the opposition's response",
      },
      { at: [5, "14:35"], by: "reporter", to: "needs_review", message: "Total corrected and the opposition quoted" },
      { at: [5, "16:00"], by: "editor", to: "published", message: "Publish the budget story" },
    ],
  },
  {
    type: "article",
    title: "Harbour bridge to close for repairs",
    fields: {
      summary: "Drivers face a four-mile detour while engineers replace the bearings of the swing bridge.",
      section: "politics",
      tags: ["transport", "harbour"],
    },
    paragraphs: [
      "The swing bridge across the inner harbour will close to traffic for six weeks from the first of next month, so that engineers can replace its worn bearings.",
      "Cars and buses will be sent round by the bypass, a detour of four miles. A free boat will carry people on foot between Rope Walk and the fish market every fifteen minutes.",
      "The bridge has stuck open three times this year. Traders on the east quay say that they accept the need for the work, but want signs telling visitors that their shops are open.",
    ],
    begun: { at: [13, "09:20"], by: "reporter", message: "Write up the closure notice" },
    steps: [
      { at: [13, "11:45"], by: "reporter", to: "needs_review", message: "Detour checked with the highways office" },
      { at: [13, "14:10"], by: "editor", to: "published", message: "Publish the bridge closure" },
      {
        at: [2, "10:05"],
        by: "reporter",
        replace: "six weeks",
        with: "nine weeks",
        message: "The closure is now nine weeks",
      },
      {
        at: [2, "10:50"],
        by: "reporter",
        append:
          "The work was to have taken a month and a half. The council extended it after divers found corrosion in the central pier.",
        message: "Explain the longer closure",
      },
      {
        at: [1, "09:15"],
        by: "reporter",
        to: "needs_review",
        message: "The live story has the old length; please read this one first",
      },
    ],
  },
  {
    type: "article",
    title: "Council weighs parking permits for the old town",
    fields: {
      summary: "Residents would pay £60 a year under a plan to free the lanes of commuter parking.",
      section: "politics",
      tags: ["council", "transport"],
    },
    paragraphs: [
      "People who live in the old town could be asked to buy parking permits, under a plan that goes to the transport committee next month.",
      "A council survey found that two in five cars left in the lanes on a weekday belong to people catching the train. A permit would cost £60 a year, and visitors could stay for two hours without one.",
      "The residents' association supports the idea. The surgery on Chapel Street fears that its patients will have nowhere to stop.",
    ],
    begun: { at: [3, "13:30"], by: "reporter", message: "Draft from the committee papers" },
    steps: [
      {
        at: [2, "15:40"],
        by: "reporter",
        to: "needs_review",
        message: "Survey figures are in appendix B of the papers",
      },
    ],
  },
  {
    type: "article",
    title: "Where to vote in the Quayside by-election",
    fields: {
      summary: "Three polling stations are open from seven in the morning until ten at night.",
      section: "politics",
      tags: ["elections"],
    },
    paragraphs: [
      "Voters in Quayside ward choose a new councillor this week. Five candidates are standing for the seat, which fell vacant when its holder moved away.",
      "The polling stations are the sailing club, the infants' school and the Methodist hall. All three have level access, and all are open from 7am to 10pm.",
      "Postal votes can be handed in at any of them until the polls close. The count follows at the town hall.",
    ],
    begun: { at: [29, "09:00"], by: "reporter", message: "List the polling stations" },
    steps: [
      { at: [29, "10:10"], by: "reporter", to: "needs_review", message: "Stations confirmed by the returning officer" },
      { at: [29, "12:00"], by: "editor", to: "published", message: "Publish the voting guide" },
      {
        at: [21, "09:30"],
        by: "editor",
        to: "archived",
        message: "Archive the voting guide now that the polls have closed",
      },
    ],
  },
  {
    type: "article",
    title: "Auditors question the marina contract",
    fields: {
      summary: "A draft report says that the council took only one bid for the new pontoons.",
      section: "politics",
      tags: ["council", "harbour"],
    },
    paragraphs: [
      "The council awarded the £900,000 contract for the marina's pontoons without seeking a second bid, according to a draft report by its auditors.",
      "The council says that storm damage made the work urgent, and that its rules allow a single bid in an emergency. The audit committee meets next week.",
    ],
    begun: { at: [4, "09:45"], by: "reporter", message: "Draft from the auditors' report" },
    steps: [
      { at: [4, "15:30"], by: "reporter", to: "needs_review", message: "Includes the council's reply" },
      {
        at: [3, "11:10"],
        by: "politics",
        to: "needs_staff_review",
        message: "The report is unpublished, so staff should read this first",
      },
    ],
  },
];
