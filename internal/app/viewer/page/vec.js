/** @typedef {number[]} Vec three coordinates */
/** @typedef {{min: Vec, max: Vec}} Box */

export const axes = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** @type {(a: Vec, b: Vec, times: number) => Vec} */
export const along = (a, b, times) => [a[0] + b[0] * times, a[1] + b[1] * times, a[2] + b[2] * times];

/** @type {(a: Vec, b: Vec) => Vec} */
export const subtract = (a, b) => along(a, b, -1);

/** @type {(a: Vec, b: Vec) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Vec, b: Vec) => number} */
export const distance = (a, b) => Math.hypot(...subtract(a, b));

/** @type {(box: Box) => Vec} */
export const middle = (box) => along(box.min, subtract(box.max, box.min), 0.5);

/** @type {(boxes: Box[]) => Box} */
export const around = (boxes) => ({
  min: axes.map((_, i) => Math.min(...boxes.map((box) => box.min[i]))),
  max: axes.map((_, i) => Math.max(...boxes.map((box) => box.max[i]))),
});
