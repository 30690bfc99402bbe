// Colour on the left, luma on the right, and a blue divider between them.

layout(push_constant) uniform Split { float dividerX; };

const float DIVIDER_WIDTH = 4.0;
const vec3 REC_709 = vec3(0.2126, 0.7152, 0.0722);

vec4 filtered(vec3 color) {
  float fromDivider = gl_FragCoord.x - dividerX;
  if (abs(fromDivider) < DIVIDER_WIDTH / 2.0) return vec4(0.0, 0.0, 1.0, 1.0);
  return vec4(fromDivider < 0.0 ? color : vec3(dot(color, REC_709)), 1.0);
}
