// The controls of the section plane.
/** @import { Box, Vec } from "./vec.js" */
import { button, byId, figure, find, isPressed, makeToggle, setText } from "./dom.js";
import { axes, middle } from "./vec.js";

/** @typedef {{axis: number, normal: Vec, offset: number}} Cut removes the points p with normal·p > offset */

export class Section {
  #axis = find("section-axis", HTMLSelectElement);
  #place = find("section-offset", HTMLInputElement);
  #flip = button("section-flip");
  /** @type {Box} */
  #box = { min: [0, 0, 0], max: [0, 0, 0] };

  /** @param {() => void} changed */
  constructor(changed) {
    const update = () => {
      this.span(this.#box);
      changed();
    };
    makeToggle(this.#flip, changed);
    this.#place.addEventListener("input", update);
    this.#axis.addEventListener("change", () => {
      this.span(this.#box);
      this.#place.valueAsNumber = middle(this.#box)[Number(this.#axis.value)];
      update();
    });
  }

  /**
   * Lets the plane move through the box, in round steps.
   * @param {Box} box
   */
  span(box) {
    const [axis, off] = [Number(this.#axis.value), this.#axis.value === ""];
    const power = Math.floor(Math.log10((box.max[axis] - box.min[axis] || 1) / 50));
    const step = Number(`1e${power}`);
    const [min, max] = [Math.floor(box.min[axis] / step), Math.ceil(box.max[axis] / step)].map((n) => `${n}e${power}`);
    this.#box = box;
    Object.assign(this.#place, { min, max, step });
    byId("section-place").hidden = this.#flip.disabled = off;
    setText("section-value", `${figure(this.#place.valueAsNumber)} mm`);
  }

  /**
   * Unless it is flipped, the side that faces the first view is removed.
   * @returns {Cut | undefined}
   */
  get cut() {
    if (this.#axis.value === "") return undefined;
    const axis = Number(this.#axis.value);
    const sign = isPressed(this.#flip) === (axis === 1) ? 1 : -1;
    const epsilon = Number(this.#place.step) / 200; // moves the plane off a face that lies in it, which would flicker
    return { axis, normal: axes[axis].map((x) => x * sign), offset: sign * this.#place.valueAsNumber - epsilon };
  }
}
