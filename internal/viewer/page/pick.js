// Finds the point of the model under a place on the screen.
/** @import { Picture } from "./renderer.js" */
/** @import { Mesh } from "./server.js" */
/** @import { Vec } from "./vec.js" */
import { along, dot } from "./vec.js";

/** How near to a corner, in pixels, a pick snaps to it. */
const snapReach = 10;

/** @typedef {{point: Vec, nearness: number, corners: Vec[], facing: boolean}} Hit */

/**
 * @param {Picture} picture @param {number} x @param {number} y
 * @returns {Vec | undefined}
 */
export function pick(picture, x, y) {
  const project = picture.camera.projector();
  const hit = nearest(picture.bodies.flatMap(({ mesh }) => firstHit(mesh, picture, x, y) ?? []));
  const gap = (/** @type {Vec} */ point) => Math.hypot(project(point)[0] - x, project(point)[1] - y);
  const corners = hit?.corners.filter((corner) => gap(corner) < snapReach && isKept(corner, picture));
  return corners?.sort((a, b) => gap(a) - gap(b))[0] ?? hit?.point;
}

/** @type {(hits: Hit[]) => Hit | undefined} */
const nearest = (hits) => hits.sort((a, b) => b.nearness - a.nearness)[0];

/** @type {(point: Vec, picture: Picture) => boolean} */
const isKept = (point, { cut }) => !cut || dot(point, cut.normal) <= cut.offset;

/**
 * A face that is seen from behind lies under the section's cap, so the cap is hit instead.
 * @param {Mesh} mesh @param {Picture} picture @param {number} x @param {number} y
 * @returns {Hit | undefined}
 */
function firstHit(mesh, picture, x, y) {
  const { camera, cut } = picture;
  const hit = nearest([...hits(mesh, picture, x, y)].filter(({ point }) => isKept(point, picture)));
  if (!hit || hit.facing || !cut) return hit;
  const { back } = camera.frame;
  const rise = (cut.offset - dot(hit.point, cut.normal)) / dot(back, cut.normal);
  return { point: along(hit.point, back, rise), nearness: hit.nearness + rise, corners: [], facing: true };
}

/**
 * @param {Mesh} mesh @param {Picture} picture @param {number} x @param {number} y
 * @returns {Generator<Hit>}
 */
function* hits({ positions, indices, corners }, { camera }, x, y) {
  const vertex = (/** @type {number} */ i) => [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]];
  const project = camera.projector();
  const placed = Array.from({ length: positions.length / 3 }, (_, i) => project(vertex(i)));
  /** @type {(p: Vec, q: Vec) => number} */
  const area = (p, q) => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
  for (let i = 0; i < corners; i += 3) {
    const [a, b, c] = [placed[indices[i]], placed[indices[i + 1]], placed[indices[i + 2]]];
    const weights = [area(b, c), area(c, a), area(a, b)];
    const total = weights[0] + weights[1] + weights[2];
    if (total === 0 || weights.some((weight) => weight * total < 0)) continue;
    const nearness = dot(weights, [a[2], b[2], c[2]]) / total;
    const point = along(camera.unproject(x, y), camera.frame.back, nearness);
    yield { point, nearness, corners: Array.from(indices.subarray(i, i + 3), vertex), facing: total < 0 };
  }
}
