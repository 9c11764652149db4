// A control for each param.
/** @import { Param, State, Value } from "./server.js" */
import { button, byId, create } from "./dom.js";
import { setParams } from "./server.js";

/** @typedef {{input: HTMLElement, below?: HTMLElement, show: (value: Value) => void}} Control */
/** @typedef {(value: Value) => void} Setter */

/** How long a slider lets a build run, in milliseconds, before it cancels it with a newer value. */
const resendDelay = 400;

export class ParamPanel {
  /** @type {{row: HTMLElement, control: Control}[]} */
  #rows = [];
  /** @type {Map<string, HTMLDetailsElement>} */
  #groups = new Map();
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
      this.#rows[i].control.show(set.get(name) ?? value ?? "");
    });
  }

  /**
   * Makes new controls only if the declarations have changed, so that focus and drags go on.
   * @param {Param[]} params
   */
  #declare(params) {
    const declared = JSON.stringify(params.map((p) => ({ ...p, value: null, default: kindOf(p.default) })));
    if (declared === this.#declared) return;
    const focused = document.activeElement?.id ?? "";
    this.#declared = declared;
    this.#rows = params.map((param) => newRow(param, (value) => this.#set(param.name, value)));
    byId("params").replaceChildren(...this.#grouped(params));
    byId("params-section").hidden = params.length === 0;
    document.getElementById(focused)?.focus();
  }

  /**
   * Puts the rows of each group under a heading that folds them. At first only one group is open.
   * @param {Param[]} params
   */
  #grouped(params) {
    /** @type {HTMLElement[]} */
    const ungrouped = [];
    const before = this.#groups;
    this.#groups = new Map();
    params.forEach(({ group }, i) => {
      if (group && !this.#groups.has(group)) {
        const open = before.get(group)?.open ?? this.#groups.size === 0;
        this.#groups.set(group, create("details", { open }, create("summary", {}, group)));
      }
      if (group) this.#groups.get(group)?.append(this.#rows[i].row);
      else ungrouped.push(this.#rows[i].row);
    });
    return [...ungrouped, ...this.#groups.values()];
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

/** @param {Value} value */
const kindOf = (value) => (Array.isArray(value) ? value.length : typeof value);

/** @param {Param} param @param {Setter} set */
function newRow(param, set) {
  const control = newControl(param, set);
  control.input.id = `param-${param.name}`;
  control.show(param.value ?? "");
  const label = create("label", { htmlFor: control.input.id }, param.name, " ", create("small", {}, param.description));
  const beside = control.below?.contains(control.input) ? [] : [control.input];
  const row = create("div", { className: "param" }, create("div", { className: "row" }, label, ...beside));
  if (control.below) row.append(control.below);
  return { row, control };
}

/** @type {(param: Param, set: Setter) => Control} */
function newControl(param, set) {
  if (Array.isArray(param.default)) return vector(param, param.default, set);
  if (param.choices && param.labels) return onItsOwnLine(list(param.choices, param.labels, set));
  if (param.choices) return list(param.choices, param.choices.map(String), set);
  if (param.range) return slider(param.name, param.range, set);
  if (typeof param.default === "boolean") return tickBox(set);
  if (typeof param.default === "number") return numberField(param, param.default, set);
  return field(param.maxLength ? { type: "text", maxLength: param.maxLength } : { type: "text" }, set);
}

/** @type {(control: Control) => Control} */
const onItsOwnLine = (control) => ({ ...control, below: create("div", { className: "row" }, control.input) });

/** @type {(choices: Value[], labels: string[], set: Setter) => Control} */
function list(choices, labels, set) {
  const input = create("select", {}, ...labels.map((label) => create("option", {}, label)));
  input.addEventListener("change", () => set(choices[input.selectedIndex]));
  return { input, show: (value) => Object.assign(input, { selectedIndex: choices.indexOf(value) }) };
}

/**
 * Without a range, the steps count from the default.
 * @type {(param: Param, start: number, set: Setter) => Control}
 */
function numberField({ range, step }, start, set) {
  const limits = range ? { min: String(range.min), max: String(range.max) } : { defaultValue: String(start) };
  return field({ type: "number", ...limits, step: String(range?.step ?? step ?? "any"), required: true }, set);
}

/** @type {(param: Param, defaults: number[], set: Setter) => Control} */
function vector(param, defaults, set) {
  let numbers = defaults;
  const fields = defaults.map((start, i) => {
    const control = numberField(param, start, (value) => {
      numbers = numbers.map((old, j) => (j === i ? Number(value) : old));
      set(numbers);
    });
    control.input.ariaLabel = `${param.name} ${i + 1}`;
    return control;
  });
  /** @param {Value} value */
  function show(value) {
    numbers = defaults.map((fallback, i) => (Array.isArray(value) ? (value[i] ?? fallback) : fallback));
    for (const [i, control] of fields.entries()) control.show(numbers[i]);
  }
  return { input: fields[0].input, below: create("div", { className: "row" }, ...fields.map((f) => f.input)), show };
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
  return { input: exact.input, below: bar, show };
}
