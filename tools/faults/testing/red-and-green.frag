#version 450
// Blue and alpha are left undefined.
layout(location = 0) out vec2 color;
void main() { color = vec2(0.0, 1.0); }
