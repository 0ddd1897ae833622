// What the charts share: a frame with a scale of round numbers, and a key.
import { h, s } from "../dom.js";
import { short } from "../words.js";

const [WIDTH, HEIGHT] = [380, 180];
const [LEFT, TOP, BOTTOM] = [38, 20, 20];

function roundStep(span) {
  const power = 10 ** Math.floor(Math.log10(span / 5));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => span / step <= 5);
}

/** `x(index)` is the middle of a column, `slot` its width, and `y(value)` a height. */
export function axes(labels, least, most, unit) {
  const step = roundStep(Math.max(most - least, 5));
  const [low, high] = [Math.floor(least / step) * step, Math.max(Math.ceil(most / step) * step, least + step)];
  const slot = (WIDTH - LEFT) / labels.length;
  const x = (index) => LEFT + slot * (index + 0.5);
  const y = (value) => TOP + ((high - value) / (high - low)) * (HEIGHT - TOP - BOTTOM);
  const ticks = Array.from({ length: Math.round((high - low) / step) + 1 }, (_, index) => low + index * step);
  const grid = [
    ticks.map((tick) => [
      s("line.grid", { x1: LEFT, x2: WIDTH, y1: y(tick), y2: y(tick) }),
      s("text.end", { x: LEFT - 6, y: y(tick) + 3.5 }, short(tick)),
    ]),
    labels.map((label, index) => s("text.middle", { x: x(index), y: HEIGHT - 5 }, label)),
    s("text", { x: 0, y: 9 }, unit),
  ];
  const draw = (title, ...marks) =>
    s("svg.chart", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": title }, grid, marks);
  const line = (style, values) =>
    s(`polyline.${style}`, { points: values.map((value, index) => `${x(index)},${y(value)}`).join(" ") });
  return { x, y, slot, draw, line };
}

/** Of [class, label]. */
export const key = (entries) =>
  h(
    "ul.key",
    entries.map(([style, label]) => h("li", h(`i.${style}`), label)),
  );
