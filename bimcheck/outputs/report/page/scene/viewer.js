// The 3D view: it follows the state, selects on a click, and draws only when something has changed.
import { OrbitControls } from "../../three/three.min.js";
import { content } from "../content.js";
import { fill, h, s } from "../dom.js";
import { select, state, watch } from "../state.js";
import { buildingThing, roomThing, surfaceThing } from "../things.js";
import { FIRST_DIRECTION, focus, frame, makeCamera, sideOn } from "./camera.js";
import { pick } from "./pick.js";
import { boxOf } from "./shell.js";
import { renderer, stage } from "./stage.js";

const CLICK = 5; // pixels that the pointer may move
const MANY_ROOMS = 200;
const REST = 400; // ms
const TURN = Math.PI / 18;
const HELP = "Drag to turn, scroll to zoom. Click a room, then one of its faces.";
const KEYS = "3D view. Arrow keys turn, plus and minus zoom, Home fits the selection, Escape clears it.";

/** A click takes a room; in the room that is already taken, a surface. */
function thingAt(face) {
  if (!face) return buildingThing();
  const { spaces, type } = state.selection;
  const within = ["room", "surface"].includes(type) && spaces[0] === face.room;
  return within && face.surface ? surfaceThing(face.surface) : roomThing(face.room);
}

export function viewer() {
  const canvas = renderer.domElement;
  const camera = makeCamera();
  const controls = Object.assign(new OrbitControls(camera, canvas), { zoomToCursor: true });
  const needle = s("g", s("path", { d: "M0-11 5 8 0 4-5 8Z" }), s("text", { y: -14 }, "N"));
  const hint = h("p.hint", HELP);
  const element = h(
    "div.viewer",
    canvas,
    s("svg.compass", { viewBox: "-26 -26 52 52", "aria-hidden": true }, needle),
    hint,
  );
  let staged, pressed, waiting, framed, settling, followed;

  function draw() {
    waiting = false;
    if (!framed) return;
    staged ??= stage(state);
    focus(camera, staged.box);
    staged.draw(camera, { cut: state.cut, hurry: Boolean(settling) });
    needle.setAttribute("transform", `rotate(${content.true_north + (controls.getAzimuthalAngle() * 180) / Math.PI})`);
  }

  function redraw() {
    waiting ||= requestAnimationFrame(draw);
  }

  /** A large building is drawn in a hurry while it moves, and in full once it rests. */
  function move() {
    clearTimeout(settling);
    const rest = () => {
      settling = null;
      redraw();
    };
    settling = staged?.bodies.length > MANY_ROOMS ? setTimeout(rest, REST) : null;
    redraw();
  }

  function restage() {
    staged?.dispose();
    staged = null;
    redraw();
  }

  function fit(toSelection = true, from = null) {
    staged ??= stage(state);
    const box =
      toSelection && staged.chosen.length
        ? boxOf(staged.chosen).expandByScalar(state.selection.arrows ? 0.2 : 1.5)
        : staged.box;
    const direction = from ?? (framed ? camera.position.clone().sub(controls.target).normalize() : FIRST_DIRECTION);
    controls.target.copy(frame(camera, box, direction));
    controls.update();
    framed = true;
    redraw();
  }

  /** Arrows are too small to read from afar, so their rooms are framed; so is what follows, up to the building. */
  function follow() {
    const { key, arrows, spaces } = state.selection;
    if (!framed || key === followed) return;
    staged ??= stage(state);
    if (arrows && staged.chosen.length === 2) fit(true, sideOn(...staged.chosen.map((body) => body.box)));
    else if (followed) fit();
    followed = (arrows || followed) && spaces && key;
  }

  function resize() {
    const { clientWidth: width, clientHeight: height } = element;
    if (!width || !height) return;
    renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    camera.aspect = width / height;
    if (!framed) {
      fit(false);
      follow();
    }
    draw();
  }

  const keys = {
    ArrowLeft: () => controls.rotateLeft(TURN),
    ArrowRight: () => controls.rotateLeft(-TURN),
    ArrowUp: () => controls.rotateUp(TURN),
    ArrowDown: () => controls.rotateUp(-TURN),
    "+": () => controls.dollyIn(0.85),
    "-": () => controls.dollyOut(0.85),
    Home: () => fit(),
    Escape: () => select(buildingThing()),
  };
  const thingUnder = (event) => thingAt(pick(event, camera, (staged ??= stage(state))));
  const listeners = {
    keydown(event) {
      if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      keys[event.key]();
    },
    pointerdown: (event) => (pressed = event),
    click(event) {
      if (Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < CLICK)
        select(thingUnder(event));
    },
    pointermove(event) {
      if (event.buttons) return;
      const thing = thingUnder(event);
      fill(hint, thing.spaces ? h("b", thing.label) : HELP);
    },
    pointerleave: () => fill(hint, HELP),
    borrowed: restage,
    webglcontextrestored: restage,
  };
  for (const [name, listener] of Object.entries(listeners)) canvas.addEventListener(name, listener);
  Object.assign(canvas, { tabIndex: 0, role: "application", ariaLabel: KEYS });
  controls.addEventListener("change", move);
  new ResizeObserver(resize).observe(element);
  watch(["selection", "path", "colouring", "shell", "storey"], restage);
  watch(["storey"], () => fit(false));
  watch(["selection"], follow);
  watch(["cut"], redraw);
  return { element, fit };
}
