#version 450
// A triangle with a red, a green and a blue corner, turned by a fixed angle.

layout(location = 0) out vec3 color;

const vec2 CORNERS[3] = {{-0.78, 0.45}, {0.78, 0.45}, {0.0, -0.9}};
const mat2 TURN = mat2(0.96, 0.28, -0.28, 0.96);
const float ASPECT = 4.0 / 3.0;

void main() {
  vec2 corner = TURN * CORNERS[gl_VertexIndex];
  gl_Position = vec4(corner.x / ASPECT, corner.y + 0.1, 0.5, 1.0);
  color = vec3(equal(ivec3(gl_VertexIndex), ivec3(0, 1, 2)));
}
