// The parts of three.js that the page uses.
export {
  Box3,
  BufferAttribute,
  BufferGeometry,
  LineSegments,
  Mesh,
  PerspectiveCamera,
  Raycaster,
  Scene,
  ShaderMaterial,
  ShapeUtils,
  Vector2,
  Vector3,
  Vector4,
  WebGLRenderer,
  BackSide,
  DoubleSide,
  FrontSide,
} from "three";
export { OrbitControls } from "three/addons/controls/OrbitControls.js";
