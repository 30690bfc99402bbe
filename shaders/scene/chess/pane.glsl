// What the two kinds of glass share.

layout(input_attachment_index = 0, binding = 0) uniform subpassInput storedPosition;
layout(binding = 1) uniform sampler2D stainedGlass;
layout(location = 0) in vec2 uv;
layout(location = 1) in float ownDistance;
layout(location = 0) out vec4 display;

const float SKY_GAP = 100.0;

// How far behind the pane the opaque surface lies. It is negative where that surface is in front.
float gapBehind() {
  float storedDistance = subpassLoad(storedPosition).w;
  return storedDistance == 0.0 ? SKY_GAP : storedDistance - ownDistance;
}

vec4 glass() {
  return textureLod(stainedGlass, uv, 0.0);
}
