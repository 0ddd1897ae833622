// The panel beside the 3D view: the properties of the selection, as the open view tells them.
import { fill, h } from "../dom.js";
import { state, watch } from "../state.js";
import { ancestors, buildingThing } from "../things.js";
import { link } from "../widgets.js";
import { buildingPanel } from "./building.js";
import { dwellingPanel } from "./dwelling.js";
import { findingPanel } from "./finding.js";
import { groupPanel } from "./group.js";
import { pairPanel } from "./pair.js";
import { roomPanel } from "./room.js";
import { surfacePanel } from "./surface.js";

/** By the type of thing. Each takes the thing and the view. */
const PANELS = {
  building: buildingPanel,
  storey: ({ spaces }, view) => groupPanel(spaces, view),
  dwelling: dwellingPanel,
  room: roomPanel,
  surface: surfacePanel,
  pair: pairPanel,
  finding: findingPanel,
};

export function selectionPanel() {
  const element = h("aside.panel", { tabindex: -1, "aria-label": "Properties" });
  function draw() {
    const { selection, view } = state;
    const above = selection.parent || selection.type === "building" ? ancestors(selection) : [buildingThing()];
    const hadFocus = element.contains(document.activeElement);
    fill(element); // the last selection's figures must never stand beside this one
    const heading = h(
      "header",
      h(
        "nav.crumbs",
        { "aria-label": "Part of" },
        above.map((one) => link(one)),
      ),
      h("h2", selection.label, h("span.kind", selection.kind)),
    );
    fill(element, heading, PANELS[selection.type](selection, view));
    element.scrollTop = 0;
    if (hadFocus) element.focus();
  }
  watch(["selection", "view"], draw);
  draw();
  return element;
}
