#version 450
// Lights at many heights, which reach far and mingle.

const float AMBIENT = 0.05;
const vec2 HEIGHTS = vec2(0.8, 2.4);
const vec2 STRENGTHS = vec2(1.2, 1.8);

float falloff(float squaredDistance) {
  return 1.0 / (squaredDistance * sqrt(squaredDistance) + 1.0);
}

#include "lighting.glsl"
