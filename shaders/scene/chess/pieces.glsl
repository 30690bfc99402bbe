// Chess pieces, turned as on a lathe.

const int SIDES = 20;
const int RINGS = 16;
const int QUADS_IN_PIECE = SIDES * (RINGS - 1);

const int PAWN = 0;
const int BISHOP = 1;
const int QUEEN = 2;

// The radius and height of each ring. The first is sunk into the board, so that no two surfaces share a depth.
const vec2 PROFILES[3 * RINGS] = {
  {0.40, -0.05}, {0.41, 0.10}, {0.36, 0.19}, {0.24, 0.30}, {0.16, 0.46}, {0.13, 0.64}, {0.24, 0.72}, {0.24, 0.79},
  {0.14, 0.85}, {0.21, 0.92}, {0.25, 1.01}, {0.25, 1.10}, {0.22, 1.19}, {0.16, 1.26}, {0.08, 1.30}, {0.00, 1.31},

  {0.43, -0.05}, {0.44, 0.11}, {0.38, 0.22}, {0.24, 0.36}, {0.16, 0.62}, {0.13, 0.92}, {0.27, 1.00}, {0.27, 1.08},
  {0.15, 1.14}, {0.23, 1.26}, {0.24, 1.40}, {0.17, 1.56}, {0.07, 1.69}, {0.10, 1.76}, {0.07, 1.83}, {0.00, 1.85},

  {0.46, -0.05}, {0.47, 0.12}, {0.41, 0.24}, {0.27, 0.40}, {0.18, 0.74}, {0.14, 1.16}, {0.29, 1.25}, {0.29, 1.33},
  {0.17, 1.40}, {0.20, 1.62}, {0.32, 1.84}, {0.28, 1.92}, {0.10, 2.00}, {0.12, 2.09}, {0.08, 2.17}, {0.00, 2.19},
};

// Vulkan lets sin and cos be off by 2^-11, so this takes their series at an eighth of the angle, and doubles it thrice.
vec2 aroundCircle(int side) {
  float angle = (float(side % SIDES) / float(SIDES) - 0.5) * 0.78539816;
  float square = angle * angle;
  vec2 point = vec2(1.0 - square / 2.0 * (1.0 - square / 12.0), angle * (1.0 - square / 6.0 * (1.0 - square / 20.0)));
  for (int doubling = 0; doubling < 3; doubling++)
    point = vec2(point.x * point.x - point.y * point.y, 2.0 * point.x * point.y);
  return point;
}

vec3 turned(vec2 onProfile, int side) {
  vec2 around = aroundCircle(side);
  return vec3(onProfile.x * around.y, onProfile.y, onProfile.x * around.x);
}

vec2 ringOf(int kind, int ring) {
  return PROFILES[kind * RINGS + clamp(ring, 0, RINGS - 1)];
}

vec3 positionOnPiece(int kind, int side, int ring) {
  return turned(ringOf(kind, ring), side);
}

vec3 normalOnPiece(int kind, int side, int ring) {
  vec2 along = ring == RINGS - 1 ? vec2(-1.0, 0.0) : normalize(ringOf(kind, ring + 1) - ringOf(kind, ring - 1));
  return turned(vec2(along.y, -along.x), side);
}
