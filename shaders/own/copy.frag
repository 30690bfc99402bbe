#version 450
// A driver may turn a shader as simple as this into a copy.

layout(input_attachment_index = 2, binding = 0) uniform usubpassInput source;
layout(location = 0) out uvec4 result;

void main() {
  result = subpassLoad(source);
}
