// Finds the point of the model under a place on the screen. The triangles near that place are projected, and
// the nearest visible corner within the snap radius is taken. If there is none, the nearest hit on a face is.
/** @import { Camera } from "./camera.js" */
/** @import { Picture } from "./renderer.js" */
/** @import { Mesh } from "./server.js" */
/** @import { Vec } from "./vec.js" */
import { along, dot } from "./vec.js";

/** How near to a corner, in pixels, a pick snaps to it. */
const snapRadius = 10;

/** A triangle with less area on the screen, in square pixels, is seen edge on. */
const minArea = 1e-9;

/** @typedef {{point: Vec, x: number, y: number, nearness: number}} Spot a point, and its place on the screen */
/** @typedef {Spot[]} Triangle */
/** @typedef {Spot & {facing: boolean}} Hit */

/**
 * @param {Picture} picture @param {number} x @param {number} y
 * @returns {Vec | undefined}
 */
export function pick(picture, x, y) {
  const bodies = picture.bodies.map(({ mesh }) => [...trianglesNear(mesh, picture.camera, x, y)]);
  /** @type {(x: number, y: number) => Spot | undefined} */
  const seenAt = (x, y) => nearest(bodies.flatMap((triangles) => firstHit(triangles, picture, x, y) ?? []));
  /** @type {(corner: Spot) => boolean} */
  const shows = (corner) =>
    isKept(corner, picture) && (seenAt(corner.x, corner.y) ?? corner).nearness < corner.nearness + picture.camera.pixel;
  return (cornersNear(bodies.flat(), x, y).find(shows) ?? seenAt(x, y))?.point;
}

/** @type {<T extends Spot>(spots: T[]) => T | undefined} */
const nearest = (spots) => spots.sort((a, b) => b.nearness - a.nearness)[0];

/** @type {(spot: Spot, picture: Picture) => boolean} */
const isKept = ({ point }, { cut }) => !cut || dot(point, cut.normal) <= cut.offset;

/**
 * Twice the area on the screen, negative if the corners run counterclockwise.
 * @type {(a: {x: number, y: number}, b: Spot, c: Spot) => number}
 */
const area = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/**
 * @param {Mesh} mesh @param {Camera} camera @param {number} x @param {number} y
 * @returns {Generator<Triangle>}
 */
function* trianglesNear({ positions, indices, corners }, camera, x, y) {
  const project = camera.projector();
  const spots = Array.from({ length: positions.length / 3 }, (_, i) => {
    const point = [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]];
    const [x, y, nearness] = project(point);
    return { point, x, y, nearness };
  });
  /** @type {(a: number, b: number, c: number, at: number) => boolean} */
  const spans = (a, b, c, at) => Math.min(a, b, c) < at + snapRadius && Math.max(a, b, c) > at - snapRadius;
  for (let i = 0; i < corners; i += 3) {
    const [a, b, c] = [spots[indices[i]], spots[indices[i + 1]], spots[indices[i + 2]]];
    if (spans(a.x, b.x, c.x, x) && spans(a.y, b.y, c.y, y)) yield [a, b, c];
  }
}

/**
 * The corners of front faces within the snap radius, the closest first. Ties go to the one nearest to the eye.
 * @param {Triangle[]} triangles @param {number} x @param {number} y
 */
function cornersNear(triangles, x, y) {
  const gap = (/** @type {Spot} */ corner) => Math.round(Math.hypot(corner.x - x, corner.y - y));
  const corners = new Set(triangles.filter(([a, b, c]) => area(a, b, c) < 0).flat());
  return [...corners].filter((c) => gap(c) < snapRadius).sort((a, b) => gap(a) - gap(b) || b.nearness - a.nearness);
}

/**
 * A face that is seen from behind lies under the section's cap, so the cap is hit instead.
 * @param {Triangle[]} triangles @param {Picture} picture @param {number} x @param {number} y
 * @returns {Spot | undefined}
 */
function firstHit(triangles, picture, x, y) {
  const { camera, cut } = picture;
  const hits = triangles.flatMap((triangle) => hitOn(triangle, camera, x, y) ?? []).filter((h) => isKept(h, picture));
  const hit = nearest(hits);
  if (!hit || !cut || hits.some((h) => h.facing && h.nearness > hit.nearness - camera.pixel / 1000)) return hit;
  const { back } = camera.frame;
  const rise = (cut.offset - dot(hit.point, cut.normal)) / dot(back, cut.normal);
  return { ...hit, point: along(hit.point, back, rise), nearness: hit.nearness + rise };
}

/**
 * @param {Triangle} triangle @param {Camera} camera @param {number} x @param {number} y
 * @returns {Hit | undefined}
 */
function hitOn([a, b, c], camera, x, y) {
  const weights = [area({ x, y }, b, c), area({ x, y }, c, a), area({ x, y }, a, b)];
  const total = weights[0] + weights[1] + weights[2];
  if (Math.abs(total) < minArea || weights.some((weight) => weight * total < 0)) return undefined;
  const nearness = dot(weights, [a.nearness, b.nearness, c.nearness]) / total;
  return { point: along(camera.unproject(x, y), camera.frame.back, nearness), x, y, nearness, facing: total < 0 };
}
