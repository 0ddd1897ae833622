// The key to a colouring.
import { h } from "../dom.js";

export function legend({ name, classes }) {
  const swatch = ({ colour, hatched, stroke }) =>
    h(hatched ? "i.hatched" : stroke ? "i.stroke" : "i", { style: { backgroundColor: colour } });
  return h(
    "div.legend",
    h("b", name),
    h(
      "ul",
      classes.map((one) => h("li", swatch(one), one.label)),
    ),
  );
}
