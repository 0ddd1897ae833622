// The controls of the 3D view.
import { COLOURINGS, telling } from "../colourings/views.js";
import { fill, h } from "../dom.js";
import { storeys } from "../model.js";
import { state, update, watch } from "../state.js";
import { buildingThing } from "../things.js";
import { choice } from "../widgets.js";

const CUTS = [
  [null, "None"],
  ["z", "Plan"],
  ["x", "Along X"],
  ["y", "Along Y"],
];

/** A list that shows one key of the state. */
function bound(label, key, options, choose = (value) => update({ [key]: value })) {
  const { element, show } = choice(label, options, choose);
  watch([key], () => show(state[key]));
  show(state[key]);
  return element;
}

/** Each view remembers its colouring. */
function colourChoice() {
  const [holder, chosen] = [h("div.wide"), {}];
  function offer() {
    const choose = (colouring) => update({ colouring: (chosen[state.view] = colouring) });
    const { element, show } = choice(
      "Colour by",
      COLOURINGS[state.view].map((one) => [one, one.name]),
      choose,
    );
    choose(chosen[state.view] ?? telling(state.view)[0]);
    show(state.colouring);
    fill(holder, element);
    yieldToSelection();
  }
  function yieldToSelection() {
    holder.querySelector("select").disabled = Boolean(state.selection.colouring);
  }
  watch(["selection"], yieldToSelection);
  watch(["view"], offer);
  offer();
  return holder;
}

function cutControls() {
  let axis = null;
  const apply = () => update({ cut: axis && { axis, share: slider.value / 100 } });
  const slider = h("input", { type: "range", value: 60, hidden: "", "aria-label": "Place of the cut", oninput: apply });
  const { element } = choice("Cut", CUTS, (chosen) => {
    axis = chosen;
    slider.hidden = !axis;
    apply();
  });
  return [element, slider];
}

/** A selection that lies elsewhere would leave only ghosts. */
function isolate(storey) {
  const stays = !storey || state.selection.spaces?.some((space) => space.level === storey);
  update({ storey, selection: stays ? state.selection : buildingThing() });
}

export function toolbar(fit) {
  return h(
    "div.toolbar",
    colourChoice(),
    bound("Storey", "storey", [[null, "All"], ...storeys.toReversed().map((one) => [one, one.name])], isolate),
    bound("Mesh", "shell", [
      ["outer", "Outer"],
      ["inner", "Inner"],
    ]),
    cutControls(),
    h("button.plain", { onclick: () => fit(), title: "Zoom to the selection" }, "Fit"),
  );
}
