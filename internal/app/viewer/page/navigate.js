// Moves the camera by mouse, touch and keyboard.
/** @import { Camera } from "./camera.js" */

/** A press that moves fewer pixels than this is a click, and leaves the camera alone. */
const clickRadius = 4;

/** @type {Record<string, number[] | undefined>} as the pixels of a drag */
const arrows = { ArrowLeft: [-25, 0], ArrowRight: [25, 0], ArrowUp: [0, -25], ArrowDown: [0, 25] };

/** @type {Record<string, number | undefined>} */
const zooms = { "+": 1.25, "=": 1.25, "-": 0.8 };

/**
 * @typedef {object} Listener
 * @property {() => void} moved
 * @property {(x: number, y: number) => void} picked
 */

/** @param {HTMLCanvasElement} canvas @param {Camera} camera @param {Listener} listener */
export function navigate(canvas, camera, listener) {
  followPointers(canvas, camera, listener);
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    camera.zoom(wheelZoom(event), event.offsetX, event.offsetY);
    listener.moved();
  });
  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, zoom] = [arrows[event.key], zooms[event.key]];
    if (arrow) camera[event.shiftKey ? "pan" : "orbit"](arrow[0], arrow[1]);
    else if (zoom) camera.zoom(zoom);
    else if (event.key === "Enter") listener.picked(camera.width / 2, camera.height / 2);
    else return;
    event.preventDefault();
    listener.moved();
  });
}

/**
 * A pinch on a touchpad comes as a wheel with Ctrl, in small steps.
 * @param {WheelEvent} event
 */
function wheelZoom({ deltaY, deltaMode, ctrlKey }) {
  const pixels = deltaY * (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  return Math.exp(-pixels / (ctrlKey ? 100 : 500));
}

/** @param {HTMLCanvasElement} canvas @param {Camera} camera @param {Listener} listener */
function followPointers(canvas, camera, listener) {
  /** @type {Map<number, PointerEvent>} the last event of each pointer that is down */
  const down = new Map();
  let isClick = false;
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    down.set(event.pointerId, event);
    isClick = down.size === 1 && event.button === 0;
  });
  canvas.addEventListener("pointermove", (event) => {
    const last = down.get(event.pointerId);
    if (!last) return;
    if (isClick && gap(last, event) < clickRadius) return;
    isClick = false;
    const other = [...down.values()].find((pointer) => pointer !== last);
    down.set(event.pointerId, event);
    drag(camera, last, event, other);
    listener.moved();
  });
  canvas.addEventListener("pointerup", (event) => {
    if (down.delete(event.pointerId) && isClick) listener.picked(event.offsetX, event.offsetY);
  });
  canvas.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
}

/** @param {Camera} camera @param {PointerEvent} from @param {PointerEvent} to @param {PointerEvent} [otherFinger] */
function drag(camera, from, to, otherFinger) {
  const [dx, dy] = [to.clientX - from.clientX, to.clientY - from.clientY];
  if (otherFinger) {
    camera.pan(dx / 2, dy / 2);
    const [x, y] = [(to.offsetX + otherFinger.offsetX) / 2, (to.offsetY + otherFinger.offsetY) / 2];
    camera.zoom((gap(to, otherFinger) + 1) / (gap(from, otherFinger) + 1), x, y);
  } else if (to.shiftKey || to.buttons > 1) camera.pan(dx, dy);
  else camera.orbit(dx, dy);
}

/** @type {(a: PointerEvent, b: PointerEvent) => number} */
const gap = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
