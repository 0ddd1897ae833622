// A spectrum against the reference curve of ISO 717.
import { h, s } from "../dom.js";
import { folded, table } from "../widgets.js";
import { figure } from "../words.js";
import { axes, key } from "./axes.js";

const OCTAVES = [125, 250, 500, 1000, 2000, 4000];

export function spectrumChart({ bands, values, reference, rating }, quantity, ratingName) {
  const labels = bands.map((band) => (OCTAVES.includes(band) ? `${band} Hz` : ""));
  const all = [...values, ...reference];
  const { x, y, draw, line } = axes(labels, Math.min(...all) - 1, Math.max(...all) + 1, `${quantity}, dB`);
  const dots = values.map((value, index) =>
    s(
      "circle.values",
      { cx: x(index), cy: y(value), r: 2.6 },
      s("title", `${bands[index]} Hz: ${figure(value, 1, "dB")}`),
    ),
  );
  const rows = bands.map((band, index) => [band, figure(values[index], 1), figure(reference[index])]);
  return h(
    "figure.spectrum",
    draw(
      `${quantity} by band, against the reference curve`,
      line("reference", reference),
      line("values", values),
      dots,
    ),
    key([
      ["values", quantity],
      ["reference", `Reference curve of ISO 717, at ${ratingName} ${rating} dB`],
    ]),
    folded("As a table", table(["Hz", `#${quantity}, dB`, "#Reference, dB"], rows)),
  );
}
