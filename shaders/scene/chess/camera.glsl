// A perspective camera that looks at the middle of the board. The world's y points up.

layout(push_constant) uniform Camera {
  vec3 eye;
  float depthAtNear; // 0 for conventional depth, 1 for reversed
};

const vec3 TARGET = vec3(0.0, 0.45, 0.0);
const vec2 FOCAL_LENGTH = vec2(2.4, 3.2);
const float NEAR = 2.0;
const float FAR = 16.0;

// The w of the result is the distance ahead of the eye.
vec4 project(vec3 position) {
  vec3 ahead = normalize(TARGET - eye);
  vec3 right = normalize(cross(ahead, vec3(0.0, 1.0, 0.0)));
  vec3 seen = (position - eye) * mat3(right, cross(ahead, right), ahead);
  float depth = (seen.z - NEAR) * FAR / (FAR - NEAR);
  return vec4(FOCAL_LENGTH * seen.xy, mix(depth, seen.z - depth, depthAtNear), seen.z);
}
