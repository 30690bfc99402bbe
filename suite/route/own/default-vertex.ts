// The vertex shader of a fragment shader that comes alone: one triangle, which feeds whatever varyings that has.
import type { DataType, Decorations, ScalarType } from '../../shader/data-types';
import type { Located } from '../../shader/reflect';
import type { Geometry } from '../draw/geometry';
import { glslLines } from '../shaders/vertex';
import type { OwnDraw } from './context';

const scalarName = ({ scalar, bits }: ScalarType): string => (bits === 32 ? scalar : `${scalar}${bits}_t`);

function vectorPrefix({ scalar, bits }: ScalarType): string {
  return bits === 32 ? scalar[0].replace('f', '') : `${scalar[0]}${bits}`;
}

function layoutOf({ Location, Component }: Decorations): string {
  const parts = [Location && `location = ${Location}`, Component && `component = ${Component}`].filter((part) => part);
  return parts.length > 0 ? `layout(${parts.join(', ')}) ` : '';
}

/** Two floats are the position in the image, from 0 to 1. Other floats vary with it, but stay clear of 0 and 1. */
function valueOf(element: ScalarType, size: number): string {
  if (element.scalar !== 'float') return '1';
  return size === 2 ? 'uv' : `vec4(0.25 + 0.5 * uv, 0.5, 0.625).${'xyzw'.slice(0, size)}`;
}

/** The types must be those of the fragment shader, down to its structures. */
function varyingsOf(inputs: Located[]): { declarations: string[]; statements: string[] } {
  const [declarations, statements]: string[][] = [[], []];
  const membersOf = ({ members }: DataType & { kind: 'struct' }): string =>
    members
      .map(({ type, decorations }, place) => `${layoutOf(decorations)}${declare(type, `member${place}`)};`)
      .join(' ');
  const nameOf = (type: DataType): string => {
    if (type.kind === 'scalar') return scalarName(type);
    if (type.kind === 'vector') return `${vectorPrefix(type.element)}vec${type.length}`;
    if (type.kind === 'matrix') return `${vectorPrefix(type.element.element)}mat${type.length}x${type.element.length}`;
    if (type.kind !== 'struct') return '';
    const members = membersOf(type);
    const name = `Struct${declarations.length}`;
    if ('Block' in type.decorations) return `${name} { ${members} }`;
    declarations.push(`struct ${name} { ${members} };`);
    return name;
  };
  const declare = (type: DataType, name: string): string =>
    type.kind === 'array' ? declare(type.element, `${name}[${type.length}]`) : `${nameOf(type)} ${name}`;
  const assign = (type: DataType, target: string): void => {
    if (type.kind === 'struct')
      type.members.forEach((member, place) => assign(member.type, `${target}.member${place}`));
    if (type.kind === 'array') for (let at = 0; at < (type.length ?? 0); at++) assign(type.element, `${target}[${at}]`);
    if (type.kind === 'matrix') statements.push(`${target} = ${nameOf(type)}(1.0);`);
    if (type.kind === 'scalar') statements.push(`${target} = ${nameOf(type)}(${valueOf(type, 1)});`);
    if (type.kind === 'vector') statements.push(`${target} = ${nameOf(type)}(${valueOf(type.element, type.length)});`);
  };
  inputs.forEach(({ type, decorations }, place) => {
    const variable = declare(type, `varying${place}`);
    declarations.push(`${layoutOf(decorations)}out ${variable};`);
    assign(type, `varying${place}`);
  });
  return { declarations, statements };
}

export function defaultVertexSource(
  { builder: { scenario } }: OwnDraw,
  inputs: Located[],
  { kind }: Geometry,
  [depth, layers]: number[],
): string {
  const { declarations, statements } = varyingsOf(inputs);
  const hasOtherWidths = inputs.some(({ slots }) => slots.some(({ element }) => element.bits !== 32));
  const size = `vec2(${scenario.width}, ${scenario.height})`;
  const isUnclipped = kind === 'unclipped';
  return glslLines(
    '#version 450',
    layers > 1 && '#extension GL_ARB_shader_viewport_layer_array : require',
    hasOtherWidths && '#extension GL_EXT_shader_explicit_arithmetic_types : require',
    ...declarations,
    'void main() {',
    '  vec2 corner = vec2(gl_VertexIndex >> 1, gl_VertexIndex & 1) * 2.0;',
    `  gl_Position = vec4(corner${isUnclipped ? '' : ' * 2.0'} - 1.0, ${depth.toExponential()}, 1.0);`,
    layers > 1 && `  gl_Layer = gl_InstanceIndex % ${layers};`,
    // An unclipped triangle's viewport starts a pixel outside the image.
    inputs.length > 0 && `  vec2 uv = ${isUnclipped ? `(corner * (${size} + 2.0) - 1.0) / ${size}` : 'corner'};`,
    ...statements.map((statement) => `  ${statement}`),
    '}',
  );
}
