// What `localread new` writes. Each case passes on both bundled drivers.

interface Blanks {
  name: string;
  schema: string;
  /** The file name of the case's own shader, if it has one. */
  shader?: string;
}

const HASHED_DRAW = `// Input indices 0 and 1 are "a" and "b". Their values are hashed into location 0, which is now "c".
    { "op": "draw", "reads": [0, 1], "writes": [0] },`;

const ownDraw = (shader: string): string =>
  `// The shader's inputs 0 and 1 are "a" and "b". Its location 0 is now "c".
    {
      "op": "draw",
      "reads": [0, 1],
      "writes": [0],
      "glsl": { "fragment": "${shader}" }
    },`;

export function caseTemplate({ name, schema, shader }: Blanks): string {
  return `{
  "$schema": ${JSON.stringify(schema)},
  "formatVersion": 1,
  "name": "${name}",
  "description": "Reads two attachments and writes a third through a rotated location map. A driver that ignores the map overwrites the first.",
  // Ids from cases/rules.json. A failure quotes them.
  "rules": ["LOC-2", "BAR-1"],
  // Local read, and a classic render pass that must draw the same.
  "routes": ["dynamic", "subpass"],
  "attachments": {
    "a": { "format": "r8g8b8a8_uint" },
    "b": { "format": "r8g8b8a8_uint" },
    "c": { "format": "r8g8b8a8_uint" }
  },
  "steps": [
    { "op": "begin", "color": ["a", "b", "c"] },
    // Each location gets values of its own at each pixel.
    { "op": "draw", "writes": [0, 1] },
    { "op": "barrier" },
    // One entry for each attachment: "a" moves to location 1, "b" to 2 and "c" to 0.
    { "op": "locations", "map": [1, 2, 0] },
    ${shader ? ownDraw(shader) : HASHED_DRAW}
    { "op": "end" }
  ]
}
`;
}

export const SHADER_TEMPLATE = `#version 450

layout(input_attachment_index = 0, binding = 0) uniform usubpassInput a;
layout(input_attachment_index = 1, binding = 1) uniform usubpassInput b;
layout(location = 0) out uvec4 color;

void main() {
  // Integers are exact on every driver, so the case needs no tolerance.
  color = (subpassLoad(a) ^ (subpassLoad(b) >> 1)) & 255u;
}
`;
