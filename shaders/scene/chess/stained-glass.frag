#version 450
// Draws the texture of the glass, 320 by 240: a sun among diamonds. Whole numbers keep the pattern exact.

layout(location = 0) out vec4 texel;

const ivec2 MIDDLE = ivec2(160, 120);
const int LEAD_WIDTH = 8;
const int DIAMOND = 80;
const int SUN = 52;
const vec4 LEAD = vec4(0.1, 0.09, 0.12, 0.9);
const vec3 TINTS[3] = {{0.15, 0.55, 1.0}, {0.2, 0.9, 0.7}, {0.85, 0.3, 0.8}};

bool isWithin(ivec2 point, int radius) {
  return point.x * point.x + point.y * point.y < radius * radius;
}

void main() {
  ivec2 point = abs(ivec2(gl_FragCoord.xy) - MIDDLE);
  ivec2 slanted = ivec2(point.x + point.y, point.x - point.y + 2 * DIAMOND) + (DIAMOND + LEAD_WIDTH) / 2;
  ivec2 diamond = slanted / DIAMOND;
  bool isFrame = any(greaterThan(point, MIDDLE - 10));
  bool isSeam = any(lessThan(slanted % DIAMOND, ivec2(LEAD_WIDTH)));

  if (isWithin(point, SUN)) texel = vec4(1.0, 0.8, 0.2, 0.5);
  else if (isFrame || isSeam || isWithin(point, SUN + LEAD_WIDTH)) texel = LEAD;
  else texel = vec4(TINTS[(diamond.x + diamond.y) % 3], 0.4);
}
