// A still of the building or of a pair of rooms, for the summary and for paper.
import { Box3, Vector2 } from "../../three/three.min.js";
import { legend } from "../colourings/legend.js";
import { h } from "../dom.js";
import { FIRST_DIRECTION, focus, frame, makeCamera, sideOn } from "./camera.js";
import { boxOf } from "./shell.js";
import { keyOf, renderer, stage } from "./stage.js";

const [WIDTH, HEIGHT] = [1400, 1000];
const MARGIN = 12;

/** The part of the drawing that these bodies cover: [left, top, width, height]. */
function covered(bodies, corner, camera) {
  const box = new Box3();
  for (const { first, end } of bodies.flatMap((body) => body.faces))
    for (let index = first; index < end; index++) box.expandByPoint(corner(index).project(camera));
  const [left, top] = [((1 + box.min.x) * WIDTH) / 2 - MARGIN, ((1 - box.max.y) * HEIGHT) / 2 - MARGIN];
  const [width, height] = [((box.max.x - box.min.x) * WIDTH) / 2, ((box.max.y - box.min.y) * HEIGHT) / 2];
  return [left, top, width + 2 * MARGIN, height + 2 * MARGIN].map(Math.round);
}

/** Null without WebGL. It borrows the renderer, and says so with the event "borrowed". */
export function picture(colouring, selection) {
  if (!renderer) return null;
  const look = { shell: "outer", colouring, selection, alone: true };
  const staged = stage(look);
  const isPair = staged.chosen.length === 2;
  const bodies = isPair ? staged.chosen : staged.bodies;
  const camera = Object.assign(makeCamera(), { aspect: WIDTH / HEIGHT });
  const [size, ratio] = [renderer.getSize(new Vector2()), renderer.getPixelRatio()];
  frame(camera, boxOf(bodies), isPair ? sideOn(...bodies.map((body) => body.box)) : FIRST_DIRECTION);
  focus(camera, staged.box);
  renderer.setDrawingBufferSize(WIDTH, HEIGHT, 1);
  staged.draw(camera, { hatchSpacing: 28 });
  const [left, top, width, height] = covered(bodies, staged.corner, camera);
  const canvas = h("canvas", {
    width,
    height,
    role: "img",
    "aria-label": `${selection?.label ?? "The building"}. ${colouring.name}`,
  });
  canvas.getContext("2d").drawImage(renderer.domElement, -left, -top);
  staged.dispose();
  renderer.setDrawingBufferSize(size.x, size.y, ratio);
  renderer.domElement.dispatchEvent(new Event("borrowed"));
  return h("figure.picture", canvas, legend(keyOf(look)));
}
