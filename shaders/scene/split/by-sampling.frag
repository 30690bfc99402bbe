#version 450
#include "filter.glsl"

layout(binding = 0) uniform sampler2D triangle;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
  result = filtered(textureLod(triangle, uv, 0.0).rgb);
}
