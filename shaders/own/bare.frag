#version 450
// Nothing but inputs and an output: no gl_FragCoord, no view index, no constants and no varyings.

layout(input_attachment_index = 2, binding = 0) uniform usubpassInput first;
layout(input_attachment_index = 0, binding = 1) uniform usubpassInput second;
layout(location = 0) out uvec4 result;

void main() {
  result = subpassLoad(first) ^ (subpassLoad(second) >> 1);
}
