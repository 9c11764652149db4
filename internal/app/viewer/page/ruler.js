// The measure between two picked points.
/** @import { Camera } from "./camera.js" */
/** @import { Vec } from "./vec.js" */
import { button, byId, figure, isPressed, makeToggle, setShape, setText } from "./dom.js";
import { distance, subtract } from "./vec.js";

export class Ruler {
  /** @type {Vec[]} */
  #points = [];

  /** @param {() => void} changed */
  constructor(changed) {
    makeToggle(button("measure"), () => {
      this.clear();
      byId("canvas").classList.toggle("measuring", this.active);
      if (this.active) byId("canvas").focus();
      changed();
    });
  }

  get active() {
    return isPressed(button("measure"));
  }

  clear() {
    this.#points = [];
  }

  /**
   * A third point starts anew.
   * @param {Vec | undefined} point
   */
  add(point) {
    if (point) this.#points = this.#points.length === 1 ? [...this.#points, point] : [point];
  }

  /** @param {Camera} camera */
  draw(camera) {
    const [from, to = from] = this.#points.map(camera.projector());
    setText("distance", this.active ? this.#reading() : "");
    setShape("ruler", { visibility: from ? "visible" : "hidden" });
    if (!from) return;
    setShape("ruler-from", { cx: from[0], cy: from[1] });
    setShape("ruler-to", { cx: to[0], cy: to[1] });
    setShape("ruler-line", { x1: from[0], y1: from[1], x2: to[0], y2: to[1] });
  }

  #reading() {
    const [from, to] = this.#points;
    if (!to) return from ? "Pick the second point" : "Pick the first point";
    const length = distance(from, to);
    const steps = subtract(to, from).map(
      (d, i) => `Δ${"xyz"[i]} ${figure(Math.abs(d) < length * 1e-6 ? 0 : Math.abs(d))}`,
    );
    return [`${figure(length)} mm`, ...steps].join(" · ");
  }
}
