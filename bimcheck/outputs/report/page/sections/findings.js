// A list of model findings.
import { h } from "../dom.js";
import { nameOf } from "../model.js";
import { findingThing } from "../things.js";
import { firstFew, link, note } from "../widgets.js";
import { listed } from "../words.js";

function entry(finding) {
  const thing = findingThing(finding);
  const title = finding.ids.length ? link(thing, thing.label, "model") : thing.label;
  return h(
    "div.entry",
    h("p", h(`span.severity.${finding.severity}`, thing.kind), " ", h("b", title)),
    h("p", finding.message),
    h("p.remedy", finding.remedy),
    finding.ids.length > 0 && h("small", listed([...new Set(finding.ids.map(nameOf))])),
  );
}

export const findingList = (findings, most = 12) => (findings.length ? firstFew(findings, most, entry) : note("None."));
