#version 450
// A pane across the middle of the board. It touches nothing, so no comparison of depths is close.
#include "camera.glsl"
#include "quad.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) out float ownDistance;

void main() {
  uv = vec2(cornerOfQuad());
  gl_Position = project(vec3(mix(vec2(-2.2, 0.15), vec2(1.6, 2.75), uv), -0.5));
  ownDistance = gl_Position.w;
}
