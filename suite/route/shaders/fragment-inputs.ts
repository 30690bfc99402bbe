// The GLSL that declares a generated shader's inputs and storage, and folds them into `state`.
import { POSITION_WEIGHTS, salt } from '../../scenario/hash';
import type { Draw, Scenario } from '../../scenario/scenario';
import { valueOfStep } from '../../formats/codes';
import type { TexelFormat } from '../../formats/format';
import { levelsOf } from '../../formats/levels';
import type { Input } from '../wiring';
import type { ShaderInterface } from './interface';
import { NO_INDEX } from '../../shader/spirv';

export interface Snippet {
  declarations: string[];
  statements: string[];
}

export function hex(word: number): string {
  return `0x${word.toString(16)}u`;
}

export function typePrefix({ shaderType }: TexelFormat): string {
  return { float: '', int: 'i', uint: 'u' }[shaderType];
}

/** A value for each of the four components: from the format's channel, or `absent`. */
export function perComponent<Item>(
  format: TexelFormat,
  absent: Item,
  of: (channel: TexelFormat['channels'][number]) => Item,
): Item[] {
  return [0, 1, 2, 3].map((component) => {
    const channel = format.channels.find((candidate) => candidate.component === component);
    return channel ? of(channel) : absent;
  });
}

/** An expression for the levels in a value that was read. */
function levelsIn(value: string, { format, quantised }: Input): string {
  const perUnit = perComponent(format, 1, (channel) => levelsOf(channel).perUnit);
  const rounded = format.shaderType === 'float' ? `ivec4(round(${value} * vec4(${perUnit.join(', ')})))` : value;
  // Only the first component of depth or stencil is promised.
  if (format.aspect !== 'color') return `uvec4(${rounded}.x, 0, 0, 0)`;
  if (!quantised) return `uvec4(${rounded})`;
  const inSteps = `${value} * ${Math.round(1 / valueOfStep(format.channels[0], 1))}.0`;
  return `uvec4(${rounded}) + 1000u * uvec4(greaterThan(abs(${inSteps} - round(${inSteps})), vec4(0.25)))`;
}

function foldInput(draw: Draw, input: Input, variable: string, place: number, isSampled: boolean): string[] {
  const { samples } = input.image;
  const fold = (sample: string | undefined, extraSalt = ''): string => {
    const load = isSampled
      ? `texelFetch(${variable}, ivec2(pixel), ${sample ?? 0})`
      : `subpassLoad(${variable}${sample ? `, ${sample}` : ''})`;
    const folded = `state += fold(inputSalts[${place}]${extraSalt}, ${levelsIn('value', input)});`;
    return `{ ${typePrefix(input.format)}vec4 value = ${load}; ${folded} }`;
  };
  if (samples === 1) return [fold(undefined)];
  if (draw.perSample) return [fold('gl_SampleID')];
  return [`for (int at = 0; at < ${samples}; at++)`, `  ${fold('at', ` + uint(at) * ${hex(POSITION_WEIGHTS[3])}`)}`];
}

export function inputSnippet(draw: Draw, { inputs }: ShaderInterface, isSampled: boolean): Snippet {
  const snippet: Snippet = { declarations: [], statements: [] };
  inputs.forEach(({ set, binding, elements }, place) => {
    const [{ index = NO_INDEX, format, image }] = elements;
    const type = `${typePrefix(format)}${isSampled ? 'sampler2D' : 'subpassInput'}${image.samples > 1 ? 'MS' : ''}`;
    const qualifiers = `${isSampled ? '' : `input_attachment_index = ${index}, `}set = ${set}, binding = ${binding}`;
    snippet.declarations.push(
      `layout(${qualifiers}) uniform ${type} input${place}${draw.inputArray ? `[${elements.length}]` : ''};`,
    );
    elements.forEach((input, element) => {
      const isDynamic = draw.inputArray === 'dynamic' && !isSampled;
      const subscript = draw.inputArray ? `[${isDynamic ? 'zero + ' : ''}${element}u]` : '';
      snippet.statements.push(...foldInput(draw, input, `input${place}${subscript}`, place + element, isSampled));
    });
  });
  return snippet;
}

/** Reads come first in the interface, so every store sees them. */
export function storageSnippet({ width, height }: Scenario, shader: ShaderInterface): Snippet {
  const snippet: Snippet = { declarations: [], statements: [] };
  shader.storage.forEach(({ set, binding, storage, ordinal, isWritten }, place) => {
    const name = `storage${place}`;
    const access = isWritten ? 'writeonly' : 'readonly';
    const slot = storage.mirrored ? `(uvec2(${width - 1}, ${height - 1}) - pixel)` : 'pixel';
    const isBuffer = storage.kind === 'buffer';
    const element = `${name}[${slot}.y * ${width}u + ${slot}.x]`;
    snippet.declarations.push(
      isBuffer
        ? `layout(set = ${set}, binding = ${binding}) coherent ${access} buffer Block${place} { uint ${name}[]; };`
        : `layout(set = ${set}, binding = ${binding}, r32ui) coherent ${access} uniform uimage2D ${name};`,
    );
    if (isWritten) {
      const word = `mix32(state + ${hex(salt('storageWrite', ordinal))})`;
      snippet.statements.push(
        isBuffer ? `${element} = ${word};` : `imageStore(${name}, ivec2(${slot}), uvec4(${word}));`,
      );
    } else {
      const word = isBuffer ? element : `imageLoad(${name}, ivec2(${slot})).x`;
      snippet.statements.push(`state += mix32(${hex(salt('storageRead', ordinal))} + ${word});`);
    }
  });
  return snippet;
}
