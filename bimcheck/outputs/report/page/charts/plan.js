// The site from above, with the model's Y axis up: the building, what lies round it, and a facade's view angles.
import { content } from "../content.js";
import { h, s } from "../dom.js";
import { results } from "../model.js";
import { key } from "./axes.js";

const features = results.site?.features ?? [];
const radians = (azimuth) => ((azimuth + content.true_north) * Math.PI) / 180;
const towards = ([x, y], azimuth, reach) => [
  x + reach * Math.sin(radians(azimuth)),
  y + reach * Math.cos(radians(azimuth)),
];
const KEY = { road: "Road or street", railway: "Railway", barrier: "Barrier", neighbour: "Neighbour" };
const styleOf = ({ kind }) => ({ street: "road", high_speed: "railway" })[kind] ?? kind;

function inPlan(ring) {
  const point = (index) => [0, 1].map((axis) => ring[3 * index + axis] / 1000 + content.origin[axis]);
  return Array.from({ length: ring.length / 3 }, (_, index) => point(index));
}

const turning = (ring) =>
  ring.reduce((area, [x, y], index) => area + ring.at(index - 1)[0] * y - x * ring.at(index - 1)[1], 0);

/** Each room's id, with those of its outer faces that look up. */
const footprints = new Map(
  content.outlines.rooms.map(([id, { outer }]) => [
    id,
    outer.map(([, [ring]]) => inPlan(ring)).filter((ring) => turning(ring) > 0.01),
  ]),
);
const everyRing = [...footprints.values()].flat();

/** The least and the greatest coordinate. */
function ends(points, axis) {
  return [Math.min, Math.max].map((pick) => points.reduce((end, point) => pick(end, point[axis]), points[0][axis]));
}

const mean = ([low, high]) => (low + high) / 2;

function extent() {
  const spans = [0, 1].map((axis) => ends(everyRing.flat(), axis));
  return { centre: spans.map(mean), radius: Math.hypot(...spans.map(([low, high]) => high - low)) / 2 };
}

function nearestOn(line, [x, y]) {
  const feet = line.map(([ax, ay], index) => {
    const [bx, by] = line[index + 1] ?? line[index];
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
    const share = Math.min(1, Math.max(0, along));
    return [ax + share * (bx - ax), ay + share * (by - ay)];
  });
  return feet.reduce((best, foot) =>
    Math.hypot(foot[0] - x, foot[1] - y) < Math.hypot(best[0] - x, best[1] - y) ? foot : best,
  );
}

/** Maps world coordinates to a drawing of `width` by `height` that holds the building and every source. */
function projection(width, height) {
  const { centre, radius } = extent();
  const away = (line) => Math.hypot(...nearestOn(line, centre).map((value, axis) => value - centre[axis]));
  const sources = features.filter((one) => one.line.length && one.kind !== "neighbour");
  const neighbours = features
    .filter((one) => one.kind === "neighbour")
    .map((one) => Math.min(away(one.line) + 8, 4 * radius));
  const reach = Math.max(
    1.75 * radius,
    ...neighbours,
    ...sources.map((one) => 1.3 * away(one.line) + (one.width ?? 0) / 2),
  );
  const scale = height / 2 / reach;
  const at = ([x, y]) => [width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale];
  const path = (line) => `M${line.map((point) => at(point).map((value) => value.toFixed(1))).join(" ")}`;
  return { centre, radius, reach, scale, at, path };
}

/** The shape of a feature, and the point for its name. A street has a direction at most, so its place is schematic. */
function drawn(feature, { centre, radius, scale, at, path }, order) {
  const style = styleOf(feature);
  if (feature.kind === "neighbour") {
    const middle = [0, 1].map((axis) => mean(ends(feature.line, axis)));
    return [s("path.neighbour", { d: `${path(feature.line)}Z` }), middle];
  }
  if (feature.line.length) {
    const width = style === "barrier" ? 3 : Math.max(4, (feature.width ?? 0) * scale);
    return [s(`path.${style}`, { d: path(feature.line), "stroke-width": width }), nearestOn(feature.line, centre)];
  }
  const distance = (1.3 + 0.25 * order) * radius;
  if (feature.azimuth == null) {
    const [cx, cy] = at(centre);
    return [s("circle.road", { cx, cy, r: distance * scale, "stroke-width": 22 }), [centre[0], centre[1] - distance]];
  }
  const foot = towards(centre, feature.azimuth, distance);
  const tips = [-90, 90].map((turn) => towards(foot, feature.azimuth + turn, 10 * radius));
  return [s("path.road", { d: path(tips), "stroke-width": 22 }), foot];
}

function sectors(view, { reach, path }) {
  function sector(style, [from, to]) {
    const steps = Math.ceil((to - from) / 3) || 1;
    const length = Math.max(0.9 * reach, 1.15 * view.distance);
    const arc = Array.from({ length: steps + 1 }, (_, step) =>
      towards(view.eye, from + ((to - from) * step) / steps, length),
    );
    return s(`path.${style}`, { d: `${path([view.eye, ...arc])}Z` });
  }
  return [view.open.map((span) => sector("open", span)), view.screened.map((span) => sector("screened", span))];
}

function scaleAndNorth(width, height, scale) {
  const power = 10 ** Math.floor(Math.log10(width / 5 / scale));
  const metres = [5, 2, 1].map((factor) => factor * power).find((length) => length * scale <= width / 5);
  return [
    s("path.rule", { d: `M14 ${height - 19}v5h${metres * scale}v-5` }),
    s("text", { x: 18, y: height - 22 }, `${metres} m`),
    s(
      "g.north",
      { transform: `translate(${width - 32} 34) rotate(${content.true_north})` },
      s("path", { d: "M0-11 5 8 0 4-5 8Z" }),
      s("text.middle", { y: -15 }, "N"),
    ),
  ];
}

/** Null where no room has a shape. */
export function sitePlan({ room, views = [], width = 860, height = 520 } = {}) {
  if (!everyRing.length) return null;
  const map = projection(width, height);
  const shapes = features.map((feature, order) =>
    drawn(feature, map, order - features.findIndex((one) => one.kind === "street")),
  );
  const names = features.map(({ name, kind }, index) => {
    const [x, y] = map.at(shapes[index][1]);
    return s("text.middle.name", { x, y: y + (kind === "barrier" ? -7 : 4) }, name);
  });
  const outline = (rings) => rings.map((ring) => `${map.path(ring)}Z`).join("");
  const entries = Object.entries(KEY).filter(([style]) => features.some((one) => styleOf(one) === style));
  if (views.length) entries.push(["room", "The room"], ["open", "In view"]);
  if (views.some((view) => view.screened.length)) entries.push(["screened", "Behind a barrier"]);
  const drawing = s(
    "svg.plan",
    { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "Plan of the site" },
    views.map((view) => sectors(view, map)),
    shapes.map(([shape]) => shape),
    s("path.building", { d: outline(everyRing) }),
    room && s("path.room", { d: outline(footprints.get(room.id) ?? []) }),
    views.map(({ eye }) => s("circle.eye", { cx: map.at(eye)[0], cy: map.at(eye)[1], r: 4 })),
    names,
    scaleAndNorth(width, height, map.scale),
  );
  return h("figure.site", drawing, key([["building", "The building"], ...entries]));
}
