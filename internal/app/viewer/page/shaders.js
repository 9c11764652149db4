// The GLSL of the renderer's four programs.

const header = `#version 300 es
precision highp float;
uniform mat4 matrix;
uniform vec4 color;
`;

const meshVertex = `${header}
layout(location = 0) in vec3 position;
out vec3 point;
void main() {
  point = position;
  gl_Position = matrix * vec4(position, 1);
}`;

// Edges are lifted toward the eye, so that their own faces do not hide them.
const edgeVertex = `${header}
uniform vec3 lift;
layout(location = 0) in vec3 position;
out vec3 point;
void main() {
  point = position;
  gl_Position = matrix * vec4(position + lift, 1);
}`;

// A rectangle across an axis. Depth is 1, or 0 to keep it from being clipped.
const quadVertex = `${header}
uniform vec3 centre, across, along;
uniform float depth;
out vec3 point;
out vec2 spot;
void main() {
  spot = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2. - 1.;
  point = centre + spot.x * across + spot.y * along;
  gl_Position = matrix * vec4(point, 1) * vec4(1, 1, depth, 1);
}`;

const fragment = `${header}
uniform vec4 cut;
in vec3 point;
out vec4 pixel;
void paint(vec3 rgb, float alpha) { pixel = vec4(rgb * alpha, alpha); }
bool isCutAway() { return dot(cut.xyz, point) > cut.w; }
`;

const face = `${fragment}
uniform vec3 light, back;
uniform float pixelSize;
void main() {
  vec3 normal = normalize(cross(dFdx(point) / pixelSize, dFdy(point) / pixelSize));
  if (isCutAway()) discard;
  float lit = .46 + .48 * max(dot(normal, light), 0.) + .2 * abs(dot(normal, back));
  float specular = .1 * pow(max(dot(normal, normalize(light + back)), 0.), 30.);
  paint(min(color.rgb * lit + specular, 1.), color.a);
}`;

const edge = `${fragment}
void main() {
  if (isCutAway()) discard;
  paint(color.rgb * .25, color.a);
}`;

const cap = `${fragment}
void main() {
  float hatch = step(mod(gl_FragCoord.x + gl_FragCoord.y, 10.), 1.5);
  paint(mix(mix(color.rgb, vec3(1), .3), color.rgb * .5, hatch), color.a);
}`;

const grid = `${fragment}
uniform vec3 across, along;
uniform float spacing;
in vec2 spot;
float lines(vec2 at) {
  vec2 width = fwidth(at);
  vec2 coverage = (1. - min(abs(fract(at - .5) - .5) / width, 1.)) * (1. - smoothstep(.1, .4, width));
  return max(coverage.x, coverage.y);
}
void main() {
  vec2 at = vec2(dot(point, normalize(across)), dot(point, normalize(along))) / spacing;
  paint(color.rgb, max(.2 * lines(at), .5 * lines(at / 10.)) * (1. - smoothstep(.3, 1., length(spot))));
}`;

export const shaders = {
  face: [meshVertex, face],
  edge: [edgeVertex, edge],
  cap: [quadVertex, cap],
  grid: [quadVertex, grid],
};
