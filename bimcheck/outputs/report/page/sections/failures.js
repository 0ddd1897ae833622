// The missed requirements of one topic, the worst first, each with its fix.
import { h } from "../dom.js";
import { failures, groupBy, roomChecks } from "../model.js";
import { pairBetween } from "../pairs.js";
import { ownerThing, pairThing } from "../things.js";
import { firstFew, link, projectLines, sign } from "../widgets.js";
import { listed, primed } from "../words.js";

// `alike` tells which failures share a card.
const TOPICS = {
  facade: {
    title: "Facade sound insulation",
    view: "acoustics",
    alike: (one) => `${one.title} ${one.figures} ${one.fix}`,
  },
  pairs: { title: "Sound between rooms", view: "between", alike: (one) => `${one.code} ${one.subject}` },
  energy: { title: "Energy limits", view: "energy", alike: (one) => one.code },
  ...Object.fromEntries(
    roomChecks.map(({ topic, title }) => [topic, { title, view: "between", alike: (one) => one.figures }]),
  ),
};

/** The worst pair of a failure between rooms, and the sound on which it fails. */
export const worstPair = ({ code, spaces: [receiver, source] }) => [pairBetween(source, receiver), code.split("_")[0]];

function card([worst, ...others], view) {
  const { subject, spaces, title, figures, fix, lines, rests_on_assumptions: assumed } = worst;
  const thing = worst.topic === "pairs" ? pairThing(...worstPair(worst)) : ownerThing(subject, spaces);
  const advice = fix ? fix.split("\n").map((text) => h("p", text)) : h("p", "No fix was found.");
  return h(
    "article.failure",
    h("h4", sign("fail"), thing ? link(thing, subject, view) : subject),
    h("p", h("b", title)),
    h("p.figures", primed(figures), " ", assumed && h("span.source.assumption", "Rests on assumptions")),
    others.length > 0 && h("small", `Also in ${listed(others.map((one) => one.subject))}.`),
    h("div.fix", advice, projectLines(lines)),
  );
}

/** The failures of one topic, in groups that share a card. */
export const alikeFailures = (topic) => [
  ...groupBy(
    failures.filter((one) => one.topic === topic),
    TOPICS[topic].alike,
  ).values(),
];

export function failureLists(most) {
  return [...new Set(failures.map((one) => one.topic))].map((topic) => {
    const { title, view } = TOPICS[topic];
    return h(
      "div.topic",
      h("h3", title),
      firstFew(alikeFailures(topic), most, (group) => card(group, view)),
    );
  });
}
