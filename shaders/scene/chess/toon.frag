#version 450
#include "surface.glsl"

layout(location = 0) out vec4 color;

const vec3 TO_LIGHT = normalize(vec3(-0.7, 0.55, 0.45));
const vec4 THRESHOLDS = vec4(0.1, 0.25, 0.35, 0.5);
const vec4 RISES = vec4(0.25, 0.1, 0.15, 0.25);
// Leaves room for the contrast that the next draw adds.
const float EXPOSURE = 0.5;

void main() {
  float shade = 0.25 + dot(RISES, step(THRESHOLDS, vec4(dot(normalize(normal), TO_LIGHT))));
  color = vec4(surfaceColor() * EXPOSURE * shade, 1.0);
}
