// Programs and buffers of WebGL.
/** @import { Mesh } from "./server.js" */

/** @typedef {Record<string, number | number[]>} Uniforms */

/**
 * Returns a function that puts the program to use. It ignores uniforms that the program lacks.
 * @param {WebGL2RenderingContext} gl
 * @param {string[]} sources of the vertex and the fragment shader
 * @returns {(uniforms: Uniforms) => void}
 */
export function compile(gl, sources) {
  const program = gl.createProgram();
  [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((kind, i) => {
    const shader = /** @type {WebGLShader} */ (gl.createShader(kind));
    gl.shaderSource(shader, sources[i]);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`WebGL: ${gl.getProgramInfoLog(program)}`);
  return (uniforms) => {
    gl.useProgram(program);
    for (const [name, value] of Object.entries(uniforms)) setUniform(gl, gl.getUniformLocation(program, name), value);
  };
}

/** @param {WebGL2RenderingContext} gl @param {WebGLUniformLocation | null} at @param {number | number[]} value */
function setUniform(gl, at, value) {
  if (typeof value === "number") gl.uniform1f(at, value);
  else if (value.length === 3) gl.uniform3fv(at, value);
  else if (value.length === 4) gl.uniform4fv(at, value);
  else gl.uniformMatrix4fv(at, false, value);
}

/** A mesh on the graphics card. */
export class Buffers {
  /** @param {WebGL2RenderingContext} gl @param {Mesh} mesh */
  constructor(gl, mesh) {
    this.gl = gl;
    this.mesh = mesh;
    this.array = gl.createVertexArray();
    gl.bindVertexArray(this.array);
    this.buffers = [this.#upload(gl.ARRAY_BUFFER, mesh.positions), this.#upload(gl.ELEMENT_ARRAY_BUFFER, mesh.indices)];
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
  }

  /** @param {number} target @param {Float32Array | Uint32Array} data */
  #upload(target, data) {
    const buffer = this.gl.createBuffer();
    this.gl.bindBuffer(target, buffer);
    this.gl.bufferData(target, data, this.gl.STATIC_DRAW);
    return buffer;
  }

  drawFaces() {
    this.gl.bindVertexArray(this.array);
    this.gl.drawElements(this.gl.TRIANGLES, this.mesh.corners, this.gl.UNSIGNED_INT, 0);
  }

  drawEdges() {
    const { indices, corners } = this.mesh;
    this.gl.bindVertexArray(this.array);
    this.gl.drawElements(this.gl.LINES, indices.length - corners, this.gl.UNSIGNED_INT, 4 * corners);
  }

  free() {
    this.gl.deleteVertexArray(this.array);
    for (const buffer of this.buffers) this.gl.deleteBuffer(buffer);
  }
}
