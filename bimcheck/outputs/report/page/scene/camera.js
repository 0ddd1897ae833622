// A camera with Z up, and how it frames a box.
import { PerspectiveCamera, Vector3 } from "../../three/three.min.js";

export const FIRST_DIRECTION = new Vector3(0.62, -1, 0.62).normalize();
const AIR = 1.14;

export function makeCamera() {
  const camera = new PerspectiveCamera(26);
  camera.up.set(0, 0, 1);
  return camera;
}

/** Where to look from at two boxes, so that neither hides the other. */
export function sideOn(first, second) {
  const apart = second.getCenter(new Vector3()).sub(first.getCenter(new Vector3()));
  if (Math.abs(apart.z) > Math.hypot(apart.x, apart.y) / 2) return FIRST_DIRECTION.clone().setZ(0.33).normalize();
  const along = apart.setZ(0).normalize();
  const side = new Vector3(along.y, -along.x, 0);
  if (side.dot(FIRST_DIRECTION) < 0) side.negate();
  return side.addScaledVector(along, 0.6).setZ(0.62).normalize();
}

/** Stand back along `direction` until the whole box shows, and return the point that is looked at. */
export function frame(camera, box, direction) {
  const centre = box.getCenter(new Vector3());
  const right = camera.up.clone().cross(direction).normalize();
  const up = direction.clone().cross(right);
  const slope = Math.tan((camera.fov * Math.PI) / 360) / AIR;
  let distance = 1;
  for (let corner = 0; corner < 8; corner++) {
    const point = new Vector3(
      ...["x", "y", "z"].map((axis, bit) => box[(corner >> bit) & 1 ? "max" : "min"][axis]),
    ).sub(centre);
    const reach = Math.max(Math.abs(point.dot(right)) / camera.aspect, Math.abs(point.dot(up)));
    distance = Math.max(distance, point.dot(direction) + reach / slope);
  }
  camera.position.copy(centre).addScaledVector(direction, distance);
  camera.lookAt(centre);
  return centre;
}

/** Keep the depth range tight round the box, so that faces a few centimetres apart do not flicker. */
export function focus(camera, box) {
  camera.near = Math.max(0.1, box.distanceToPoint(camera.position) / 4);
  camera.far = camera.position.distanceTo(box.getCenter(new Vector3())) + 2 * box.getSize(new Vector3()).length() + 100;
  camera.updateProjectionMatrix();
}
