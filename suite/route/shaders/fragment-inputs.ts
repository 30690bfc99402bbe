// The GLSL that declares a generated shader's inputs and storage, and folds them into `state`.
import { POSITION_WEIGHTS, salt } from '../../scenario/hash';
import type { Draw, Scenario } from '../../scenario/scenario';
import { valueOfStep } from '../../formats/codes';
import type { TexelFormat } from '../../formats/format';
import { levelsOf } from '../../formats/levels';
import type { Input } from '../wiring';
import type { ShaderInterface } from './interface';
import { imageOf, typePrefix, type InputRead, type InputVariable, type Program } from './program';
import { NO_INDEX } from '../../shader/spirv';

interface Snippet {
  declarations: string[];
  statements: string[];
}

export function hex(word: number): string {
  return `0x${word.toString(16)}u`;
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
  // The form `wholeDepthReads` checks the other components, which would otherwise let one bug fail every such case.
  if (format.aspect !== 'color') return `uvec4(${rounded}.x, 0, 0, 0)`;
  if (!quantised) return `uvec4(${rounded})`;
  const inSteps = `${value} * ${Math.round(1 / valueOfStep(format.channels[0], 1))}.0`;
  return `uvec4(${rounded}) + 1000u * uvec4(greaterThan(abs(${inSteps} - round(${inSteps})), vec4(0.25)))`;
}

function readOf(draw: Draw, variable: InputVariable, element: number, place: number, isSampled: boolean): InputRead {
  const input = variable.elements[element];
  const { samples } = input.image;
  const readsAll = samples > 1 && !draw.perSample;
  return {
    input,
    variable,
    type: `${typePrefix(input.format.shaderType)}vec4`,
    element,
    subscript: `${draw.inputArray === 'dynamic' && !isSampled ? 'zero + ' : ''}${element}u`,
    sample: readsAll ? 'at' : samples > 1 ? 'gl_SampleID' : undefined,
    salt: `inputSalts[${place}]${readsAll ? ` + uint(at) * ${hex(POSITION_WEIGHTS[3])}` : ''}`,
    loops: readsAll ? [`for (int at = 0; at < ${samples}; at++)`] : [],
    before: [],
    load: (subscript, sample) =>
      isSampled
        ? `texelFetch(${imageOf(variable, subscript)}, ivec2(pixel), ${sample ?? 0})`
        : `subpassLoad(${imageOf(variable, subscript)}${sample ? `, ${sample}` : ''})`,
    after: [],
    levels: levelsIn('value', input),
  };
}

export function inputsOf(draw: Draw, shader: ShaderInterface, isSampled: boolean): Pick<Program, 'inputs' | 'reads'> {
  const reads: InputRead[] = [];
  const inputs = shader.inputs.map(({ set, binding, elements, isArray }, place) => {
    const [{ index = NO_INDEX, format, image }] = elements;
    const variable: InputVariable = {
      name: `input${place}`,
      layout: `${isSampled ? '' : `input_attachment_index = ${index}, `}set = ${set}, binding = ${binding}`,
      type: `${typePrefix(format.shaderType)}${isSampled ? 'sampler2D' : 'subpassInput'}${image.samples > 1 ? 'MS' : ''}`,
      length: isArray ? `${elements.length}` : undefined,
      elements,
    };
    elements.forEach(({ isUnread }, element) => {
      if (!isUnread) reads.push(readOf(draw, variable, element, reads.length, isSampled));
    });
    return variable;
  });
  return { inputs, reads };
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
