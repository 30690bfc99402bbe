#version 450
// The output is left undefined.
layout(location = 0) out vec4 color;
void main() {}
