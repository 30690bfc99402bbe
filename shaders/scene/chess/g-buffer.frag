#version 450
#include "surface.glsl"

layout(location = 0) out vec4 display;
layout(location = 1) out vec4 storedPosition;
layout(location = 2) out vec4 storedNormal;
layout(location = 3) out vec4 storedAlbedo;

void main() {
  display = vec4(0.0);
  storedPosition = positionAndDistance;
  storedNormal = vec4(normalize(normal), 0.0);
  storedAlbedo = vec4(surfaceColor(), 1.0);
}
