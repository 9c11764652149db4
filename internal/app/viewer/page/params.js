// A control for each param.
/** @import { Param, State, Value } from "./server.js" */
import { button, byId, create } from "./dom.js";
import { setParams } from "./server.js";

/** @typedef {{input: HTMLElement, slider?: HTMLElement, show: (value: Value) => void}} Control */
/** @typedef {(value: Value) => void} Setter */

/** How long a slider lets a build run, in milliseconds, before it cancels it with a newer value. */
const resendDelay = 400;

export class ParamPanel {
  /** @type {{row: HTMLElement, control: Control}[]} */
  #rows = [];
  #declared = "";
  /** @type {Map<string, Value | null>} */
  #unsent = new Map();
  /** @type {string[]} */
  #overridden = [];
  #timer = 0;

  constructor() {
    button("reset").addEventListener("click", () => {
      for (const name of this.#overridden) this.#unsent.set(name, null);
      this.#send();
    });
  }

  /** @param {State} state */
  show({ model, overrides, building }) {
    const params = model?.params ?? [];
    const set = new Map(Object.entries(overrides));
    this.#declare(params);
    this.#overridden = [...set.keys()];
    button("reset").disabled = set.size === 0;
    if (building) return;
    if (this.#send()) return; // the controls are ahead of this state
    params.forEach(({ name, value }, i) => {
      this.#rows[i].row.classList.toggle("overridden", set.has(name));
      this.#rows[i].control.show(set.get(name) ?? value);
    });
  }

  /**
   * Makes new controls only if the declarations have changed, so that focus and drags go on.
   * @param {Param[]} params
   */
  #declare(params) {
    const declared = JSON.stringify(params.map((p) => [p.name, p.description, typeof p.value, p.range, p.choices]));
    if (declared === this.#declared) return;
    const focused = document.activeElement?.id ?? "";
    this.#declared = declared;
    this.#rows = params.map((param) => newRow(param, (value) => this.#set(param.name, value)));
    byId("params").replaceChildren(...this.#rows.map(({ row }) => row));
    byId("params-section").hidden = params.length === 0;
    document.getElementById(focused)?.focus();
  }

  /** @param {string} name @param {Value} value */
  #set(name, value) {
    this.#unsent.set(name, value);
    if (!this.#timer) this.#send();
  }

  /** Reports whether there was anything to send. */
  #send() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    if (this.#unsent.size === 0) return false;
    setParams(Object.fromEntries(this.#unsent));
    this.#unsent.clear();
    this.#timer = setTimeout(() => this.#send(), resendDelay);
    return true;
  }
}

/** @param {Param} param @param {Setter} set */
function newRow(param, set) {
  const control = newControl(param, set);
  control.input.id = `param-${param.name}`;
  control.show(param.value);
  const label = create("label", { htmlFor: control.input.id }, param.name, " ", create("small", {}, param.description));
  const row = create("div", { className: "param" }, create("div", { className: "row" }, label, control.input));
  if (control.slider) row.append(control.slider);
  return { row, control };
}

/** @type {(param: Param, set: Setter) => Control} */
function newControl(param, set) {
  if (param.choices) return list(param.choices, set);
  if (param.range) return slider(param.name, param.range, set);
  if (typeof param.value === "boolean") return tickBox(set);
  return field(
    typeof param.value === "number" ? { type: "number", step: "any", required: true } : { type: "text" },
    set,
  );
}

/** @type {(choices: Value[], set: Setter) => Control} */
function list(choices, set) {
  const input = create("select", {}, ...choices.map((choice) => create("option", {}, String(choice))));
  input.addEventListener("change", () => set(choices[input.selectedIndex]));
  return { input, show: (value) => Object.assign(input, { selectedIndex: choices.indexOf(value) }) };
}

/** @type {(set: Setter) => Control} */
function tickBox(set) {
  const input = create("input", { type: "checkbox" });
  input.addEventListener("change", () => set(input.checked));
  return { input, show: (checked) => Object.assign(input, { checked }) };
}

/** @type {(properties: Partial<HTMLInputElement>, set: Setter) => Control} */
function field(properties, set) {
  const input = create("input", properties);
  let typing = false;
  input.addEventListener("input", () => {
    typing = true;
  });
  input.addEventListener("change", () => {
    typing = false;
    if (input.reportValidity()) set(input.type === "number" ? input.valueAsNumber : input.value);
  });
  return { input, show: (value) => (typing && document.activeElement === input) || Object.assign(input, { value }) };
}

/** @type {(name: string, range: NonNullable<Param["range"]>, set: Setter) => Control} */
function slider(name, { min, max, step, excludesMax }, set) {
  const sliderStep = step ?? 10 ** Math.floor(Math.log10((max - min || 1) / 40));
  const limits = { min: String(min), max: String(excludesMax ? max - sliderStep / 1000 : max) };
  const exact = field({ type: "number", ...limits, step: String(step ?? "any"), required: true }, set);
  const bar = create("input", {
    type: "range",
    id: `slider-${name}`,
    ariaLabel: name,
    ...limits,
    step: String(sliderStep),
  });
  bar.addEventListener("input", () => {
    exact.show(bar.valueAsNumber);
    set(bar.valueAsNumber);
  });
  /** @param {Value} value */
  function show(value) {
    exact.show(value);
    bar.value = String(value);
  }
  return { input: exact.input, slider: bar, show };
}
