// What set.vert hands to a fragment shader.

layout(location = 0) in vec4 positionAndDistance;
layout(location = 1) in vec3 normal;
layout(location = 2) flat in int material;

vec3 surfaceColor() {
  if (material == 1) return vec3(0.95, 0.9, 0.78);
  if (material == 2) return vec3(0.9, 0.36, 0.2);
  ivec2 square = clamp(ivec2(positionAndDistance.xz + 4.0), 0, 7);
  return (square.x + square.y) % 2 == 0 ? vec3(0.75, 0.75, 0.72) : vec3(0.22, 0.28, 0.36);
}
