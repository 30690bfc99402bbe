import { PLACEMENT_WORD } from './interface';

export interface Varyings {
  /** Instances go to the layers in turn. */
  isLayered: boolean;
  /** The fragment shader is told its layer and instance. */
  isInstanced: boolean;
}

export function glslLines(...lines: (string | false | undefined)[]): string {
  return `${lines.filter((line) => typeof line === 'string').join('\n')}\n`;
}

/** One triangle that covers the viewport, so that no pixel lies on an edge. */
export function vertexSource({ isLayered, isInstanced }: Varyings): string {
  return glslLines(
    '#version 450',
    isLayered && '#extension GL_ARB_shader_viewport_layer_array : require',
    `layout(push_constant) uniform Placement { layout(offset = ${4 * PLACEMENT_WORD}) float depth; uint layers; };`,
    isInstanced && 'layout(location = 0) flat out uvec2 layerAndInstance;',
    'void main() {',
    '  gl_Position = vec4(vec2(gl_VertexIndex >> 1, gl_VertexIndex & 1) * 4.0 - 1.0, depth, 1.0);',
    isInstanced && '  layerAndInstance = uvec2(uint(gl_InstanceIndex) % layers, uint(gl_InstanceIndex) / layers);',
    isLayered && '  gl_Layer = int(uint(gl_InstanceIndex) % layers);',
    '}',
  );
}
