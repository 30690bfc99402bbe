#version 450
#include "filter.glsl"

layout(input_attachment_index = 0, binding = 0) uniform subpassInput triangle;
layout(location = 0) out vec4 result;

void main() {
  result = filtered(subpassLoad(triangle).rgb);
}
