import { INSTANCES_PER_SHAPE } from '../../scenario/hash';
import { DEPTH_PER_INSTANCE } from '../../scenario/shapes';
import type { GeometryKind } from '../draw/geometry';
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

const POSITIONS: Record<GeometryKind, string> = {
  screen: 'vec2(gl_VertexIndex >> 1, gl_VertexIndex & 1) * 4.0 - 1.0, depth',
  unclipped: 'vec2(gl_VertexIndex >> 1, gl_VertexIndex & 1) * 2.0 - 1.0, depth',
  mesh: `position.xy, position.z + float(uint(gl_InstanceIndex) / layers) * ${DEPTH_PER_INSTANCE}`,
};

export function vertexSource({ isLayered, isInstanced }: Varyings, kind: GeometryKind = 'screen'): string {
  const isMesh = kind === 'mesh';
  return glslLines(
    '#version 450',
    isLayered && '#extension GL_ARB_shader_viewport_layer_array : require',
    `layout(push_constant) uniform Placement { layout(offset = ${4 * PLACEMENT_WORD}) float depth; uint layers; };`,
    isMesh && 'layout(location = 0) in vec3 position;',
    isMesh && 'layout(location = 1) in uint shape;',
    isInstanced && 'layout(location = 0) flat out uvec2 layerAndInstance;',
    'void main() {',
    `  gl_Position = vec4(${POSITIONS[kind]}, 1.0);`,
    isInstanced && '  layerAndInstance = uvec2(uint(gl_InstanceIndex) % layers, uint(gl_InstanceIndex) / layers);',
    isMesh && `  layerAndInstance.y += shape * ${INSTANCES_PER_SHAPE}u;`,
    isLayered && '  gl_Layer = int(uint(gl_InstanceIndex) % layers);',
    '}',
  );
}
