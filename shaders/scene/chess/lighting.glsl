// Lights the G-buffer. The including shader defines AMBIENT, HEIGHTS, STRENGTHS and falloff().

layout(input_attachment_index = 0, binding = 0) uniform subpassInput storedPosition;
layout(input_attachment_index = 1, binding = 1) uniform subpassInput storedNormal;
layout(input_attachment_index = 2, binding = 2) uniform subpassInput storedAlbedo;
layout(location = 0) out vec4 display;

const int LIGHTS = 64;

// Spreads the lights evenly over 0 to 1, in an order that the odd stride picks.
float scattered(int light, int stride) {
  return float(light * stride % LIGHTS) / float(LIGHTS);
}

// The lights hang over every other square, which keeps them 0.7 from any surface.
vec3 positionOf(int light) {
  return vec3(2 * (light % 8) - 6.5, mix(HEIGHTS.x, HEIGHTS.y, scattered(light, 37)), 2 * (light / 8) - 6.5);
}

vec3 colorOf(int light) {
  vec3 hue = clamp(abs(mod(6.0 * scattered(light, 23) + vec3(0.0, 4.0, 2.0), 6.0) - 3.0) - 1.0, 0.0, 1.0);
  return mix(vec3(0.3), vec3(0.9), hue) * mix(STRENGTHS.x, STRENGTHS.y, scattered(light, 11));
}

vec3 sky() {
  return mix(vec3(0.02, 0.02, 0.08), vec3(0.3, 0.16, 0.32), gl_FragCoord.y / 160.0);
}

void main() {
  vec4 position = subpassLoad(storedPosition);
  // Nothing was drawn here, so there is no normal to normalise.
  if (position.w == 0.0) {
    display = vec4(sky(), 1.0);
    return;
  }
  vec3 normal = normalize(subpassLoad(storedNormal).xyz);
  vec3 received = vec3(AMBIENT);
  for (int light = 0; light < LIGHTS; light++) {
    vec3 toLight = positionOf(light) - position.xyz;
    received += colorOf(light) * max(0.0, dot(normal, normalize(toLight))) * falloff(dot(toLight, toLight));
  }
  display = vec4(subpassLoad(storedAlbedo).rgb * received, 1.0);
}
