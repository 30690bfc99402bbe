#version 450
// Added up by blending, this counts the fragments at each sample.

layout(location = 0) out vec4 count;

void main() {
  count = vec4(0.25);
}
