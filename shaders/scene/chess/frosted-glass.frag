#version 450
// The further behind this glass a thing is, the less of it shows through.
#include "pane.glsl"

const float OPAQUE_GAP = 6.0;

void main() {
  display = glass();
  display.a = mix(display.a, 1.0, clamp(gapBehind() / OPAQUE_GAP, 0.0, 0.85));
}
