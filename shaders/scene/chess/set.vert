#version 450
// A board and nine pieces: 6 + 9 * 6 * QUADS_IN_PIECE = 16206 vertices.
#include "camera.glsl"
#include "pieces.glsl"
#include "quad.glsl"

layout(location = 0) out vec4 positionAndDistance;
layout(location = 1) out vec3 normal;
layout(location = 2) flat out int material;

// Kind, material, column and row. No piece has both an odd column and an odd row, because lights hang there.
const ivec4 PIECES[9] = {
  {QUEEN, 1, 4, 4}, {BISHOP, 1, 2, 5}, {PAWN, 1, 6, 5}, {PAWN, 1, 4, 6}, {PAWN, 2, 2, 7},
  {QUEEN, 2, 2, 1}, {BISHOP, 2, 6, 2}, {PAWN, 2, 0, 3}, {PAWN, 2, 4, 1},
};

void main() {
  ivec2 corner = cornerOfQuad();
  int quad = gl_VertexIndex / 6 - 1;
  vec3 position;
  if (quad < 0) {
    position = vec3(8 * corner.x - 4, 0, 4 - 8 * corner.y);
    normal = vec3(0.0, 1.0, 0.0);
    material = 0;
  } else {
    ivec4 piece = PIECES[quad / QUADS_IN_PIECE];
    int side = quad % SIDES + corner.x;
    int ring = quad % QUADS_IN_PIECE / SIDES + corner.y;
    position = vec3(piece.z - 3.5, 0.0, piece.w - 3.5) + positionOnPiece(piece.x, side, ring);
    normal = normalOnPiece(piece.x, side, ring);
    material = piece.y;
  }
  gl_Position = project(position);
  positionAndDistance = vec4(position, gl_Position.w);
}
