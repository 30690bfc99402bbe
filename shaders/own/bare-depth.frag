#version 450

layout(binding = 0) uniform subpassInput depth;
layout(binding = 1) uniform usubpassInput stencil;
layout(location = 0) out uvec4 result;

void main() {
  uint level = uint(round(subpassLoad(depth).x * 1024.0));
  result = uvec4(level & 255u, level >> 8, subpassLoad(stencil).x, 255u);
}
