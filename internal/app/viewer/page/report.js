// Shows the status, errors, the script's output and the model's measurements.
/** @import { Model, State } from "./server.js" */
import { byId, create, figure, setText } from "./dom.js";
import { around, subtract } from "./vec.js";

const statuses = { live: "Live", building: "Building", failed: "Failed", offline: "Disconnected" };

/** @param {keyof statuses} status */
export function showStatus(status) {
  document.body.dataset.status = status;
  setText("status", statuses[status]);
}

/**
 * Lines wrap, but not a source line and the carets under it.
 * @param {string} text
 */
export function showError(text) {
  if (byId("error").textContent === text) return;
  const lines = text.match(/.+\n?/g) ?? [];
  const kind = (/** @type {string} */ line) => (/^ +\d* \|/.test(line) ? "source" : "words");
  byId("error").replaceChildren(...lines.map((line) => create("span", { className: kind(line) }, line)));
}

/** @param {State} state */
export function report({ file, building, error, output, model }) {
  document.title = `${file} – csg view`;
  setText("file", file);
  showError(error);
  setText("output", output);
  byId("output-section").hidden = output === "";
  if (building) showStatus("building");
  else showStatus(error ? "failed" : "live");
  if (model) showFigures(model);
}

/** @param {Model} model */
function showFigures({ parts, volume, area, seconds }) {
  const box = around(parts);
  const lengths = subtract(box.max, box.min).filter((length) => length > 0);
  setText("size", `${lengths.map(figure).join(" × ")} mm`);
  setText("amount-name", lengths.length < 3 ? "Area" : "Volume");
  if (area) setText("amount", `${figure(area)} mm²`);
  else setText("amount", volume ? `${figure(volume)} mm³` : "…");
  setText("time", seconds < 1 ? `${Math.ceil(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`);
}
