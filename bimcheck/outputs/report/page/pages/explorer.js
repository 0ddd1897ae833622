// The 3D views: the tree, the model and the selection's properties, side by side.
import { legend } from "../colourings/legend.js";
import { fill, h } from "../dom.js";
import { selectionPanel } from "../panels/selection.js";
import { keyOf, renderer } from "../scene/stage.js";
import { viewer } from "../scene/viewer.js";
import { state, watch } from "../state.js";
import { note } from "../widgets.js";
import { toolbar } from "./toolbar.js";
import { tree } from "./tree.js";

/** The legend has a strip of its own, so that it never covers the model. */
function model() {
  const { element, fit } = viewer();
  const [controls, strip] = [toolbar(fit), h("footer")];
  const drawKey = () => fill(strip, legend(keyOf(state)));
  watch(["colouring", "selection", "shell", "storey"], drawKey);
  drawKey();
  return h("div.stage", controls, element, strip);
}

export function explorer() {
  if (renderer) return h("div.explorer", tree(), model(), selectionPanel());
  const reason = note("There is no 3D view: this browser has no WebGL, or no room has a shape. All else works.");
  return h("div.explorer.flat", tree(), selectionPanel(), reason);
}
