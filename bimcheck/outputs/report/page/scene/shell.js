// All rooms' inner or outer faces in one set of buffers, so that any building takes a handful of draw calls.
import { Box3, BufferAttribute, ShapeUtils, Vector2, Vector3 } from "../../three/three.min.js";
import { content } from "../content.js";
import { spaceById } from "../model.js";

const UP = new Vector3(0, 0, 1);

function points(ring) {
  return Array.from({ length: ring.length / 3 }, (_, index) =>
    new Vector3().fromArray(ring, 3 * index).divideScalar(1000),
  );
}

/** Newell's method. */
function normalOf(ring) {
  const normal = new Vector3();
  ring.forEach((point, index) => normal.add(point.clone().cross(ring[(index + 1) % ring.length])));
  return normal.normalize();
}

/** Corner indices into the rings laid end to end, anticlockwise round the normal. */
function triangulate(rings, normal) {
  const across = new Vector3(...(Math.abs(normal.z) < 0.9 ? [0, 0, 1] : [1, 0, 0])).cross(normal).normalize();
  const up = normal.clone().cross(across);
  const flat = rings.map((ring) => ring.map((point) => new Vector2(point.dot(across), point.dot(up))));
  const corners = flat.flat();
  const triangles = ShapeUtils.triangulateShape(flat[0], flat.slice(1));
  return triangles.flatMap((one) => (ShapeUtils.isClockWise(one.map((index) => corners[index])) ? one.reverse() : one));
}

/** Rounding to millimetres can leave a point twice in a row. */
const distinct = (ring) => ring.filter((point, index) => !point.equals(ring.at(index - 1)));

/** `groups` are [room, faces]; the room is null for the shades. */
function build(groups) {
  const [positions, normals] = [[], []];
  const bodies = groups.map(([room, outlines]) => {
    const box = new Box3();
    const faces = outlines.flatMap(([index, outline]) => {
      const rings = outline.map((ring) => distinct(points(ring)));
      if (rings[0].length < 3) return [];
      const [kept, normal, first] = [
        rings.filter((ring) => ring.length >= 3),
        normalOf(rings[0]),
        positions.length / 3,
      ];
      const lit = room ? normal : UP; // a shade has the full light of a level face
      const edges = [];
      for (const ring of kept) {
        const start = positions.length / 3;
        ring.forEach((point, corner) => {
          positions.push(point.x, point.y, point.z);
          normals.push(lit.x, lit.y, lit.z);
          edges.push(start + corner, start + ((corner + 1) % ring.length));
          box.expandByPoint(point);
        });
      }
      const triangles = triangulate(kept, normal).map((corner) => first + corner);
      return { room, surface: room?.surfaces[index], first, end: positions.length / 3, triangles, edges };
    });
    return { room, box, faces };
  });
  const attributes = {
    position: new BufferAttribute(new Float32Array(positions), 3),
    normal: new BufferAttribute(new Float32Array(normals), 3),
    paint: new BufferAttribute(new Uint8Array((positions.length / 3) * 4), 4, true),
  };
  return { bodies, attributes };
}

const shells = {};

/** "inner", or "outer" with the eaves and balconies. */
export function shell(side) {
  if (shells[side]) return shells[side];
  const groups = content.outlines.rooms.map(([id, own]) => [spaceById.get(id), own[side]]);
  if (side === "outer") groups.push([null, content.outlines.shades.map((ring) => [null, [ring]])]);
  return (shells[side] = build(groups));
}

export function boxOf(bodies) {
  return bodies.reduce((box, body) => box.union(body.box), new Box3());
}
