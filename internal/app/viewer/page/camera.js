/** @import { Box, Vec } from "./vec.js" */
import { along, distance, dot, middle, subtract } from "./vec.js";

/** @type {Record<string, number[]>} azimuth and elevation, as for --view */
const views = {
  iso: [45, 35.264],
  front: [0, 0],
  back: [180, 0],
  left: [-90, 0],
  right: [90, 0],
  top: [0, 90],
  bottom: [0, -90],
};

/** An orthographic camera with Z up. Places on the screen are CSS pixels from its top left. */
export class Camera {
  azimuth = 35;
  elevation = 30;
  target = [0, 0, 0];
  /** The millimetres in a pixel. */
  pixel = 0.2;
  width = 1;
  height = 1;

  /** The directions of the screen, and that toward the eye. */
  get frame() {
    const [a, e] = [this.azimuth, this.elevation].map((degrees) => (degrees * Math.PI) / 180);
    return {
      right: [Math.cos(a), Math.sin(a), 0],
      up: [-Math.sin(a) * Math.sin(e), Math.cos(a) * Math.sin(e), Math.cos(e)],
      back: [Math.sin(a) * Math.cos(e), -Math.cos(a) * Math.cos(e), Math.sin(e)],
    };
  }

  /** The side of a grid square: a power of ten that is 12 to 120 pixels long. */
  get gridStep() {
    return 10 ** Math.ceil(Math.log10(12 * this.pixel));
  }

  /** @param {string} view */
  lookFrom(view) {
    [this.azimuth, this.elevation] = views[view];
  }

  /** @param {number} dx @param {number} dy */
  orbit(dx, dy) {
    this.azimuth -= dx * 0.4;
    this.elevation = Math.max(-90, Math.min(90, this.elevation + dy * 0.4));
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.target = this.unproject(this.width / 2 - dx, this.height / 2 - dy);
  }

  /**
   * Enlarges the picture about a place on the screen.
   * @param {number} factor
   */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const fixed = this.unproject(x, y);
    this.pixel = Math.max(1e-12, Math.min(1e12, this.pixel / factor));
    this.target = along(this.target, subtract(fixed, this.unproject(x, y)), 1);
  }

  /** @param {Box} box */
  fit(box) {
    const size = subtract(box.max, box.min);
    const { right, up } = this.frame;
    const [across, tall] = [right, up].map((direction) => dot(size, direction.map(Math.abs)));
    this.target = middle(box);
    this.pixel = 1.25 * Math.max(across / this.width, tall / this.height);
  }

  /**
   * Returns a function from a point to its place on the screen and its nearness.
   * @returns {(point: Vec) => Vec}
   */
  projector() {
    const { right, up, back } = this.frame;
    return (point) => {
      const p = subtract(point, this.target);
      return [this.width / 2 + dot(p, right) / this.pixel, this.height / 2 - dot(p, up) / this.pixel, dot(p, back)];
    };
  }

  /** @param {number} x @param {number} y */
  unproject(x, y) {
    const { right, up } = this.frame;
    return along(along(this.target, right, (x - this.width / 2) * this.pixel), up, (this.height / 2 - y) * this.pixel);
  }

  /**
   * The matrix to clip space, by columns, deep enough for all of the box.
   * @param {Box} box
   */
  matrix(box) {
    const { right, up, back } = this.frame;
    const scales = [2 / (this.width * this.pixel), 2 / (this.height * this.pixel), -1 / distance(box.min, box.max)];
    const rows = [right, up, back].map((direction, i) => {
      const origin = i < 2 ? this.target : middle(box);
      return [...direction, -dot(direction, origin)].map((x) => x * scales[i]);
    });
    return [0, 1, 2, 3].flatMap((column) => [...rows.map((row) => row[column]), column === 3 ? 1 : 0]);
  }
}
