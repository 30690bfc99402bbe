#version 450
// Drawn with no depth test: only the local read keeps this glass behind the nearer pieces.
#include "pane.glsl"

void main() {
  if (gapBehind() < 0.0) discard;
  display = glass();
}
