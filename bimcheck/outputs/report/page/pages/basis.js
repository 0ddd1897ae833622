// What the results rest on: the model's findings, the defaults, and what the project file says.
import { h } from "../dom.js";
import { groupBy, results } from "../model.js";
import { findingList } from "../sections/findings.js";
import { note, table } from "../widgets.js";

export function grounds(mostFindings) {
  const topics = [...groupBy(results.assumptions, (one) => one.topic)];
  const assumed = topics.flatMap(([topic, own]) =>
    own.map((one, index) => [index ? "" : h("b", topic), one.text, one.setting && h("code", one.setting)]),
  );
  const settings = results.settings.map(({ key, value }) => [h("code", key), value]);
  return [
    h("section", h("h2", "Model findings"), findingList(results.findings, mostFindings)),
    h(
      "section.defaults",
      h("h2", "Assumptions"),
      assumed.length ? table(["Topic", "Assumed", "Setting in the project file"], assumed) : note("None."),
    ),
    settings.length > 0 && h("section", h("h2", "Set in the project file"), table(["Setting", "Value"], settings)),
  ];
}

export const basisPage = () => h("div.page", h("div.sheet.narrow", h("h1", "What the results rest on"), grounds(6)));
