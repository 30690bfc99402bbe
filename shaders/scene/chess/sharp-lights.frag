#version 450
// Low lights that each make a pool of colour.

const float AMBIENT = 0.005;
const vec2 HEIGHTS = vec2(1.0, 1.1);
const vec2 STRENGTHS = vec2(2.2, 3.0);

float falloff(float squaredDistance) {
  float fourthPower = squaredDistance * squaredDistance;
  return 1.0 / (fourthPower * fourthPower + 1.0);
}

#include "lighting.glsl"
