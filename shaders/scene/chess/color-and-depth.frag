#version 450
// Shows the colour attachment on the left, with more contrast, and the depth attachment on the right.

layout(push_constant) uniform View {
  float dividerX;
  float contrast;
  float brightness;
  float blackDepth;
  float whiteDepth;
};

layout(input_attachment_index = 0, binding = 0) uniform subpassInput storedColor;
layout(input_attachment_index = 1, binding = 1) uniform subpassInput storedDepth;
layout(location = 0) out vec4 display;

void main() {
  vec3 color = (subpassLoad(storedColor).rgb - 0.5) * contrast + 0.5 + brightness;
  float grey = (subpassLoad(storedDepth).r - blackDepth) / (whiteDepth - blackDepth);
  display = vec4(gl_FragCoord.x < dividerX ? color : vec3(grey), 1.0);
}
