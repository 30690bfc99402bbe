#version 450

layout(input_attachment_index = 0, binding = 0) uniform usubpassInput a;
layout(input_attachment_index = 1, binding = 1) uniform usubpassInput b;
layout(location = 0) out uvec4 color;

void main() {
  // Integers are exact on every driver, so the case needs no tolerance.
  color = (subpassLoad(a) ^ (subpassLoad(b) >> 1)) & 255u;
}
