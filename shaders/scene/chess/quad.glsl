// Every six vertices make a quad of two counter-clockwise triangles.

ivec2 cornerOfQuad() {
  const ivec2 CORNERS[6] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
  return CORNERS[gl_VertexIndex % 6];
}
