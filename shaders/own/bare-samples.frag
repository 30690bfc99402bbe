#version 450

layout(input_attachment_index = 2, binding = 0) uniform usubpassInputMS first;
layout(input_attachment_index = 0, binding = 1) uniform usubpassInputMS second;
layout(location = 0) out uvec4 result;

void main() {
  result = subpassLoad(first, gl_SampleID) ^ (subpassLoad(second, gl_SampleID) >> 1);
}
