// Draws a look: { shell, colouring, storey, cut, selection, path, alone }.
// One renderer serves the 3D view and the pictures.
import {
  BufferAttribute,
  BufferGeometry,
  LineSegments,
  Mesh,
  Scene,
  Vector3,
  WebGLRenderer,
} from "../../three/three.min.js";
import { SHADE, channelsOf } from "../colourings/scales.js";
import { content } from "../content.js";
import { overlay } from "./arrows.js";
import { MATERIALS, cutPlane, hatch } from "./materials.js";
import { boxOf, shell } from "./shell.js";

const GLASS = 0.45; // how far a window is whitened where it has its room's colour

function makeRenderer() {
  const canvas = document.createElement("canvas");
  const context = content.outlines.rooms.length && canvas.getContext("webgl2", { antialias: true });
  return context ? new WebGLRenderer({ canvas, context, alpha: true }) : null;
}

/** Null without WebGL, and where no room has a shape. */
export const renderer = makeRenderer();

const colouringOf = (look) => look.selection?.colouring ?? look.colouring;

function paint(own, colouring) {
  if (own.colouring === colouring) return;
  own.colouring = colouring;
  const { bodies, attributes } = own;
  for (const { room, surface, first, end } of bodies.flatMap((body) => body.faces)) {
    const { colour, hatched } = room ? colouring.classOf(room, surface) : SHADE;
    const white = !colouring.ofSurfaces && surface?.kind === "window" ? GLASS : 0;
    const channels = channelsOf(colour).map((channel) => channel * (1 - white) + 255 * white);
    channels.push(hatched ? 255 : 0);
    for (let vertex = first; vertex < end; vertex++) attributes.paint.array.set(channels, 4 * vertex);
  }
  attributes.paint.needsUpdate = true;
}

/** Partitions and ceilings would only fog the view. */
const showsAsGhost = ({ surface }) => surface?.beyond !== "space" || surface.kind === "floor";

/** Solid is what is selected, a companion the rest of its rooms, and a ghost the other rooms. */
function sortFaces(bodies, chosen, colouring, marks = () => true) {
  const faces = (list) => list.flatMap((body) => body.faces);
  if (!chosen.size && colouring.bared) {
    const tells = ({ room, surface }) => room && colouring.classOf(room, surface) !== colouring.classes.at(-1);
    const rest = faces(bodies).filter((face) => !tells(face));
    return { solid: faces(bodies).filter(tells), companion: [], ghost: rest.filter(showsAsGhost) };
  }
  if (!chosen.size) return { solid: faces(bodies), companion: [], ghost: [] };
  const own = faces(bodies.filter(({ room }) => chosen.has(room)));
  return {
    solid: own.filter(({ room, surface }) => marks(room, surface)),
    companion: own.filter(({ room, surface }) => !marks(room, surface)),
    ghost: faces(bodies.filter(({ room }) => !chosen.has(room))).filter(showsAsGhost),
  };
}

/** Its colouring, with the shades as a last class where they are drawn solid. */
export function keyOf(look) {
  const { name, classes, bared } = colouringOf(look);
  const isWhole = look.shell === "outer" && !look.storey && !look.selection?.spaces?.length && !bared;
  return { name, classes: isWhole && content.outlines.shades.length ? [...classes, SHADE] : classes };
}

function placeCut(cut, box) {
  if (!cut) return cutPlane.set(0, 0, 0, -1);
  const direction = cut.axis === "y" ? -1 : 1; // the side of the first viewpoint goes
  const [low, high] = [box.min[cut.axis] - 0.01, box.max[cut.axis] + 0.01];
  const at = direction > 0 ? low + cut.share * (high - low) : high - cut.share * (high - low);
  cutPlane.set(0, 0, 0, -direction * at)[cut.axis] = direction;
}

function add(scene, Kind, attributes, indices, ...materials) {
  if (indices?.length === 0) return [];
  const geometry = new BufferGeometry();
  for (const [name, attribute] of Object.entries(attributes)) geometry.setAttribute(name, attribute);
  if (indices) geometry.setIndex(new BufferAttribute(new Uint32Array(indices), 1));
  const objects = materials.map((material) => Object.assign(new Kind(geometry, material), { frustumCulled: false }));
  scene.add(...objects);
  return objects;
}

/** A scene, with what picking and framing need to know of it. `dispose` it when it is replaced. */
export function stage(look) {
  const own = shell(look.shell);
  const bodies = own.bodies.filter(({ room }) => !look.storey || room?.level === look.storey);
  const selected = new Set(look.selection?.spaces);
  const colouring = colouringOf(look);
  const { solid, companion, ghost } = sortFaces(bodies, selected, colouring, look.selection?.marks);
  const scene = new Scene();
  const fill = (faces, ...materials) =>
    add(
      scene,
      Mesh,
      own.attributes,
      faces.flatMap((face) => face.triangles),
      ...materials,
    );
  const outline = (faces, material) =>
    add(
      scene,
      LineSegments,
      own.attributes,
      faces.flatMap((face) => face.edges),
      material,
    );
  const isOpen = companion.length > 0 || colouring.bared;
  const solidRooms = new Set(isOpen ? [] : solid.map((face) => face.room?.id));
  const isBuried = ({ surface }) => Boolean(surface?.neighbour) && solidRooms.has(surface.neighbour);
  const [buried, skin] = [solid.filter(isBuried), solid.filter((face) => !isBuried(face))];
  paint(own, colouring);
  const [, lining] = fill(skin, MATERIALS.outside, MATERIALS.inside);
  const interior = [
    ...(lining && !isOpen ? [lining] : []),
    ...fill(buried, MATERIALS.outside, MATERIALS.inside),
    ...outline(buried, MATERIALS.edge),
  ];
  outline([...skin, ...companion], MATERIALS.edge);
  fill(companion, MATERIALS.companion);
  const isCloseUp = Boolean(look.selection?.arrows); // where veils and slatted shades would hide the arrows
  if (!isCloseUp) fill(ghost, MATERIALS.ghost);
  if (!look.alone || !selected.size)
    outline(isCloseUp ? ghost.filter((face) => face.room) : ghost, MATERIALS.ghostEdge);
  const box = boxOf(bodies.length ? bodies : own.bodies);
  const chosen = bodies.filter(({ room }) => selected.has(room));
  if (look.selection?.lines) {
    const { lines, arrows } = look.selection;
    const [top] = add(scene, Mesh, overlay(lines, arrows?.(look.path) ?? [], boxOf(chosen)), null, MATERIALS.overlay);
    top.renderOrder = 1;
  }
  return {
    bodies,
    chosen,
    box,
    corner: (index, target = new Vector3()) => target.fromBufferAttribute(own.attributes.position, index),
    /** In a `hurry`, what cannot be seen from outside an uncut building is left out. */
    draw(camera, { cut, hurry, hatchSpacing = 12 * renderer.getPixelRatio() }) {
      for (const object of interior) object.visible = !hurry || Boolean(cut) || box.containsPoint(camera.position);
      hatch.value = hatchSpacing;
      placeCut(cut, box);
      renderer.render(scene, camera);
    },
    dispose: () => scene.children.forEach((child) => child.geometry.dispose()),
  };
}
