#version 450
// A strip of four vertices that covers the screen.

layout(location = 0) out vec2 uv;

void main() {
  uv = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
  gl_Position = vec4(2.0 * uv - 1.0, 0.5, 1.0);
}
