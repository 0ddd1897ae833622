// What is drawn over a selection: its lines as rods, and its arrows from a surface through a line to another surface.
import { BufferAttribute, Vector3 } from "../../three/three.min.js";
import { ARROWS } from "../colourings/between.js";
import { channelsOf } from "../colourings/scales.js";
import { shell } from "./shell.js";

const SIDES = 8;
const [ROD, THINNEST, THICKEST] = [0.022, 0.008, 0.085]; // radii in m, at the usual size of a room
const RIM = 0.3; // of the radius: white, so that arrows which cross stay apart
const [REACH, LIFT, THROUGH] = [0.9, 0.4, 0.95]; // m along a surface, off it, and to each side of a direct path
const USUAL_SIZE = 9; // m across two rooms
const ALONG = { Fd: 0.25, Ff: 0.5, Df: 0.75 }; // where a path crosses its junction, so that the three stay apart

/** A surface's inner triangles, each with its centre and area. */
function pieces(surface) {
  const { bodies, attributes } = shell("inner");
  const faces = bodies.find(({ room }) => room === surface.room)?.faces.filter((face) => face.surface === surface);
  const corners = (faces ?? [])
    .flatMap((face) => face.triangles)
    .map((index) => new Vector3().fromBufferAttribute(attributes.position, index));
  return Array.from({ length: corners.length / 3 }, (_, index) => {
    const [a, b, c] = corners.slice(3 * index, 3 * index + 3);
    return { centre: a.clone().add(b).add(c).divideScalar(3), area: b.sub(a).cross(c.sub(a)).length() / 2 };
  });
}

function centreOf(own) {
  const area = own.reduce((total, piece) => total + piece.area, 0);
  return own.reduce((centre, piece) => centre.addScaledVector(piece.centre, piece.area / area), new Vector3());
}

const outwards = (surface) => new Vector3(...surface.normal);

/** From the air of a room onto its surface, near `crossing` on a line that runs `along`. */
function approach(surface, own, crossing, along) {
  const normal = outwards(surface);
  const [{ centre }] = own.toSorted((a, b) => a.centre.distanceTo(crossing) - b.centre.distanceTo(crossing));
  const [away, offset] = [normal.clone().cross(along).normalize(), centre.clone().sub(crossing)];
  const reach = Math.max(-REACH, Math.min(REACH, offset.dot(away)));
  const onSurface = crossing.clone().addScaledVector(away, reach);
  return [onSurface.clone().addScaledVector(normal, offset.dot(normal) - LIFT), onSurface];
}

/** The corners of an arrow; none if a surface has no outline. */
function course({ kind, from, to, via }) {
  const [start, end] = [pieces(from), pieces(to)];
  if (!start.length || !end.length) return [];
  if (kind === "Dd") {
    const centre = centreOf(from.inner_area <= to.inner_area ? start : end);
    return [-THROUGH, THROUGH].map((distance) => centre.clone().addScaledVector(outwards(from), distance));
  }
  if (!via) return [centreOf(start), centreOf(end)];
  const [first, last] = via.map((point) => new Vector3(...point));
  const [crossing, along] = [first.clone().lerp(last, ALONG[kind]), last.clone().sub(first).normalize()];
  return [...approach(from, start, crossing, along), crossing, ...approach(to, end, crossing, along).reverse()];
}

/** The triangles round the axis from `start` to `end`, through rings of [distance from the start, radius]. */
function turned(start, end, rings) {
  const axis = end.clone().sub(start).normalize();
  const across = new Vector3(...(Math.abs(axis.z) < 0.9 ? [0, 0, 1] : [1, 0, 0])).cross(axis).normalize();
  const at = ([distance, radius], side) =>
    across
      .clone()
      .applyAxisAngle(axis, (2 * Math.PI * side) / SIDES)
      .multiplyScalar(radius)
      .addScaledVector(axis, distance)
      .add(start);
  return rings.slice(1).flatMap((far, index) =>
    Array.from({ length: SIDES }, (_, side) => {
      const [a, b, c, d] = [at(rings[index], side), at(rings[index], side + 1), at(far, side + 1), at(far, side)];
      return [a, b, c, a, c, d];
    }).flat(),
  );
}

/** A rod through the points. With a `head`, that being its radius, the last of them is the foot of a tip. */
function rod(points, radius, head = 0) {
  return points.slice(1).flatMap((end, index) => {
    const length = end.distanceTo(points[index]);
    const isTip = head && index === points.length - 2;
    const ending = isTip
      ? [
          [length, head],
          [length + 2.4 * head, 0],
        ]
      : [
          [length + 0.7 * radius, 0.7 * radius],
          [length + radius, 0],
        ];
    return turned(points[index], end, [
      [-radius, 0],
      [-0.7 * radius, 0.7 * radius],
      [0, radius],
      [length, radius],
      ...ending,
    ]);
  });
}

/** A mesh's attributes, in the order of drawing: the largest share comes last. An arrow's section is as its share. */
export function overlay(lines, arrows, box) {
  const scale = Math.max(1, box.getSize(new Vector3()).length() / USUAL_SIZE);
  const rods = lines.map((line) => [
    rod(
      line.map((point) => new Vector3(...point)),
      scale * ROD,
    ),
    ARROWS.junction,
  ]);
  for (const arrow of arrows.toSorted((a, b) => a.share - b.share)) {
    const [points, radius] = [course(arrow), scale * Math.max(THINNEST, THICKEST * Math.sqrt(arrow.share))];
    const [head, rim] = [1.7 * radius + scale * 0.03, RIM * radius];
    rods.push([rod(points, radius + rim, head + rim), "#ffffff"]);
    rods.push([rod(points, radius, head), arrow.kind === "Dd" ? ARROWS.direct : ARROWS.flanking]);
  }
  const positions = rods.flatMap(([corners]) => corners.flatMap((corner) => corner.toArray()));
  const paints = rods.flatMap(([corners, colour]) =>
    Array(corners.length)
      .fill([...channelsOf(colour), 0])
      .flat(),
  );
  return {
    position: new BufferAttribute(new Float32Array(positions), 3),
    paint: new BufferAttribute(new Uint8Array(paints), 4, true),
  };
}
