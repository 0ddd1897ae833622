// Flat colours with a little fixed light, so that a face keeps the colour of the legend. All share one cutting plane.
import { BackSide, DoubleSide, FrontSide, ShaderMaterial, Vector4 } from "../../three/three.min.js";

/** What lies in front of this plane is cut away. */
export const cutPlane = new Vector4(0, 0, 0, -1);

/** The spacing of the hatch, in the drawing's pixels. */
export const hatch = { value: 12 };

const vertexShader = `
  attribute vec4 paint;
  uniform vec4 cutPlane;
  varying vec4 colour;
  varying vec3 flatColour;
  varying float beyondCut;
  void main() {
    float light = 0.82 + 0.18 * abs(normal.z) + 0.12 * abs(dot(normal.xy, vec2(0.26, 0.97))) * (1.0 - abs(normal.z));
    colour = vec4(paint.rgb * light, paint.a);
    flatColour = paint.rgb;
    beyondCut = dot(cutPlane, vec4(position, 1.0));
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

function material(colourCode, options) {
  const fragmentShader = `
    uniform float hatch;
    varying vec4 colour;
    varying vec3 flatColour;
    varying float beyondCut;
    void main() {
      if (beyondCut > 0.0) discard;
      float stripe = colour.a * smoothstep(0.55, 0.8, abs(2.0 * fract((gl_FragCoord.x - gl_FragCoord.y) / hatch) - 1.0));
      float atCut = step(-1.6 * fwidth(beyondCut), beyondCut);
      gl_FragColor = ${colourCode};
    }`;
  return new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: { cutPlane: { value: cutPlane }, hatch },
    ...options,
  });
}

const SOLID = "vec4(mix(colour.rgb * (1.0 - 0.2 * stripe), vec3(0.09, 0.13, 0.18), atCut), 1.0)";
const behindEdges = (steps) => ({ polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: steps });
const veil = { transparent: true, depthWrite: false };

export const MATERIALS = {
  // Where two rooms' outer faces coincide, the one seen from within its room wins.
  outside: material(SOLID, { side: FrontSide, ...behindEdges(12) }),
  inside: material(SOLID, { side: BackSide, ...behindEdges(2) }),
  edge: material("vec4(0.09, 0.13, 0.18, 0.42)", veil),
  ghost: material("vec4(colour.rgb, 0.13)", { ...veil, side: FrontSide }),
  ghostEdge: material("vec4(0.25, 0.3, 0.36, 0.13)", veil),
  companion: material("vec4(colour.rgb, 0.16)", { ...veil, side: DoubleSide, forceSinglePass: true }),
  overlay: material("vec4(flatColour, 1.0)", { ...veil, depthTest: false }),
};
