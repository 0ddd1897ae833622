// The face under the pointer.
import { Raycaster, Vector2, Vector3, Vector4 } from "../../three/three.min.js";
import { cutPlane } from "./materials.js";

function nearest(ray, bodies, corner) {
  const [a, b, c, hit] = Array.from({ length: 4 }, () => new Vector3());
  let best = { distance: Infinity };
  for (const face of bodies.filter(({ room, box }) => room && ray.intersectsBox(box)).flatMap((body) => body.faces)) {
    for (let at = 0; at < face.triangles.length; at += 3) {
      [a, b, c].forEach((point, offset) => corner(face.triangles[at + offset], point));
      if (!ray.intersectTriangle(a, b, c, false, hit) || new Vector4(...hit, 1).dot(cutPlane) > 0) continue;
      const fromWithin = b.sub(a).cross(c.sub(a)).dot(ray.direction) > 0;
      const distance = hit.distanceTo(ray.origin) - (fromWithin ? 0.002 : 0); // as it is drawn
      if (distance < best.distance) best = { distance, face };
    }
  }
  return best.face;
}

/** The selected rooms come before the ghosts in front of them. */
export function pick(event, camera, { chosen, bodies, corner }) {
  const { left, top, width, height } = event.target.getBoundingClientRect();
  const caster = new Raycaster();
  caster.setFromCamera(
    new Vector2((2 * (event.clientX - left)) / width - 1, 1 - (2 * (event.clientY - top)) / height),
    camera,
  );
  return nearest(caster.ray, chosen, corner) ?? nearest(caster.ray, bodies, corner);
}
