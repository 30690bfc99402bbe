// Generates the fragment shader of a draw. The model's shade.ts computes the same values.
import {
  COMPONENT_WEIGHTS,
  DEPTH_PERIOD,
  DRAW_DEPTH_PHASES,
  MIX_MULTIPLIERS,
  POSITION_WEIGHTS,
  positionMask,
  salt,
} from '../../scenario/hash';
import { entryFor } from '../../common/entry-for';
import type { Draw, Pass, Scenario } from '../../scenario/scenario';
import { formatNamed, type TexelFormat } from '../../formats/format';
import { DEPTH_LEVELS, levelsOf } from '../../formats/levels';
import type { Output } from '../wiring';
import { hex, inputsOf, perComponent, storageSnippet } from './fragment-inputs';
import { HASH_CONSTANTS, type ShaderInterface } from './interface';
import { typePrefix, type OutputWrite, type Program } from './program';
import type { Varyings } from './vertex';

export interface FragmentOptions extends Varyings {
  isMultiview: boolean;
  /** Inputs are textures. */
  isSampled: boolean;
}

/** What an output holds when no attachment takes it. */
const UNCLAIMED_FORMAT = formatNamed('r8g8b8a8_unorm').aspects[0];

const HASH_FUNCTIONS = `const uvec4 WEIGHTS = uvec4(${COMPONENT_WEIGHTS.map(hex).join(', ')});
uint mix32(uint word) {
  word = (word ^ (word >> 16)) * ${hex(MIX_MULTIPLIERS[0])};
  word = (word ^ (word >> 13)) * ${hex(MIX_MULTIPLIERS[1])};
  return word ^ (word >> 16);
}
uint fold(uint salt, uvec4 levels) {
  uvec4 terms = levels * WEIGHTS;
  return mix32(salt + terms.x + terms.y + terms.z + terms.w);
}`;

/** An expression for the output that a hash selects. */
function valueFrom(hash: string, format: TexelFormat): string {
  const shifts = perComponent(format, 31, (channel) => 32 - levelsOf(channel).bits);
  const levels = `${levelsOf(format.channels[0]).signed ? 'ivec4' : 'uvec4'}(${hash} * WEIGHTS) >> uvec4(${shifts.join(', ')})`;
  if (format.shaderType !== 'float') return levels;
  const units = perComponent(format, 0, (channel) => Math.fround(1 / levelsOf(channel).perUnit));
  return `vec4(${levels}) * vec4(${units.join(', ')})`;
}

function isDualSource({ blend }: Draw, { target }: Output): boolean {
  return !!target && entryFor(blend, target.image.name) === 'dual_source';
}

function writesOf(draw: Draw, output: Output, place: number): OutputWrite[] {
  const { location, target } = output;
  const format = target?.image.format.aspects[0] ?? UNCLAIMED_FORMAT;
  const scalar = format.shaderType;
  const write = (name: string, value: string, decorations = {}): OutputWrite => {
    const variable = { name: `${name}${location}`, location, decorations, scalar, size: 4 };
    return { output, format, variable, subscript: '', value };
  };
  const hash = `mix32(state + outputSalts[${place}])`;
  const constant = output.value?.map((component) =>
    scalar === 'float' ? component.toExponential() : `${component >>> 0}u`,
  );
  const value = constant ? `${typePrefix(scalar)}vec4(${constant.join(', ')})` : valueFrom(hash, format);
  const setsCoverage = draw.alphaToCoverage && location === 0 && scalar === 'float';
  const first = write('output', setsCoverage ? `vec4((${value}).rgb, float((position >> 1) & 1u))` : value);
  if (!isDualSource(draw, output)) return [first];
  return [first, write('second', valueFrom(`mix32(${hash} + ${hex(salt('secondSource'))})`, format), { index: 1 })];
}

function positionTerms(draw: Draw, { isLayered, isInstanced, isMultiview }: FragmentOptions): string {
  const layer = isMultiview ? 'uint(gl_ViewIndex)' : isLayered && 'layerAndInstance.x';
  const coordinates = [
    ...['pixel.x', 'pixel.y'].map((name) =>
      draw.position ? `(${name} & ${hex(positionMask(draw.position) >>> 0)})` : name,
    ),
    layer,
    draw.perSample && 'uint(gl_SampleID)',
    isInstanced && 'layerAndInstance.y',
  ];
  return coordinates.flatMap((name, place) => (name ? [`${name} * ${hex(POSITION_WEIGHTS[place])}`] : [])).join(' + ');
}

function depthStatement({ isInstanced }: FragmentOptions): string {
  const period = `mix32(state + ${hex(salt('depth'))}) % ${DEPTH_LEVELS / DEPTH_PERIOD}u`;
  const phase = `1u + (seed${isInstanced ? ' + layerAndInstance.y' : ''}) % ${DRAW_DEPTH_PHASES}u`;
  return `gl_FragDepth = float(${period} * ${DEPTH_PERIOD}u + ${phase}) * ${1 / DEPTH_LEVELS};`;
}

/** The shader in its plainest form. */
export function fragmentProgram(
  scenario: Scenario,
  pass: Pass,
  draw: Draw,
  shader: ShaderInterface,
  options: FragmentOptions,
): Program {
  const { inputs, reads } = inputsOf(draw, shader, options.isSampled);
  const storage = storageSnippet(scenario, shader);
  const writes = shader.outputs.flatMap((output, place) => writesOf(draw, output, place));
  return {
    pass,
    draw,
    extensions: new Set(options.isMultiview ? ['GL_EXT_multiview'] : []),
    declarations: [
      HASH_CONSTANTS,
      ...(options.isInstanced ? ['layout(location = 0) flat in uvec2 layerAndInstance;'] : []),
      ...storage.declarations,
    ],
    inputs,
    outputs: writes.map(({ variable }) => variable),
    functions: [HASH_FUNCTIONS],
    start: [
      'uvec2 pixel = uvec2(gl_FragCoord.xy);',
      `uint position = mix32(seedSalt + ${positionTerms(draw, options)});`,
    ],
    discard: draw.discard ? 'if ((position & 1u) != 0u) discard;' : undefined,
    beforeReads: [],
    reads,
    afterReads: storage.statements,
    writes,
    store: (target, { value }) => `${target} = ${value};`,
    end: draw.depth?.value === 'hash' ? [depthStatement(options)] : [],
    specialization: [],
    entryPoint: 'main',
    leastVersion: 0,
    beforeOptimizer: [],
    optimizerFlags: [],
    afterOptimizer: [],
  };
}
