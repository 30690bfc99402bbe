// Holds a draw's own shaders against its `reads`, its `writes` and each other. The layer misses most of this.
import { planeName, writesStencil, type Pass } from '../../scenario/scenario';
import type { Slot } from '../../shader/data-types';
import type { Resource } from '../../shader/reflect';
import { maskOf, type Input, type Output, type Wiring } from '../wiring';
import { mention, type OwnDraw, type OwnShader } from './context';

const FORMAT_OF_TYPE = { float: 'r8g8b8a8_unorm', int: 'r8g8b8a8_sint', uint: 'r8g8b8a8_uint', bool: '' };
const CHANNELS = 'rgba';

function inputAt(context: OwnDraw, shader: OwnShader, { inputs }: Wiring, resource: Resource, index?: number): Input {
  const { scalar = 'float', isMultisampled } = resource.image ?? {};
  const candidates = inputs.filter((input) => input.index === index);
  const input = candidates.find(({ format }) => format.shaderType === scalar) ?? candidates.at(0);
  const variable = mention(shader, resource);
  if (!input) {
    const entry = index ?? `{ "aspect": "${scalar === 'float' ? 'depth' : 'stencil'}" }`;
    const what = index === undefined ? 'an input with no index' : `input index ${index}`;
    context.refuse(
      `${variable} reads ${what}, for which the draw has no attachment (VUID 09595). Add ${entry} to \`reads\`, and map an attachment to it.`,
      'reads',
    );
  }
  const { image, format, ordinal } = input;
  const name = `"${planeName(image, format)}"`;
  if (format.shaderType !== scalar) {
    const remedy =
      format.aspect === 'color' ? `Give ${name} a format such as ${FORMAT_OF_TYPE[scalar]}` : 'Read the other aspect';
    context.refuse(
      `${variable} is a ${scalar} input, but ${name} is ${format.name}, so its values are undefined. ${remedy}, or declare the input as ${format.shaderType}.`,
      'reads',
      ordinal,
    );
  }
  if (isMultisampled !== image.samples > 1)
    context.refuse(
      `${variable} is ${isMultisampled ? 'a' : 'no'} multisample input, but ${name} has ${image.samples} samples (VUID 0872${isMultisampled ? 6 : 5}). Change its \`samples\`, or the input's type.`,
      'reads',
      ordinal,
    );
  return input;
}

/** The attachment behind each element of each input that the shader uses, by the id of its variable. */
export function inputsByVariable(context: OwnDraw, shader: OwnShader, wiring: Wiring): Map<string, Input[]> {
  const found = new Map<string, Input[]>();
  for (const resource of shader.resources.filter(({ kind, isUsed }) => kind === 'input_attachment' && isUsed)) {
    const { index } = resource;
    if (index === undefined && resource.count !== 1)
      context.refuse(
        `${mention(shader, resource)} is an array, so it needs an input index (VUID 09644). Give it one.`,
        'glsl',
        'fragment',
      );
    const isRead = (other: number): boolean => wiring.inputs.some((input) => input.index === other);
    let count = resource.count ?? 1;
    while (!resource.count && isRead(Number(index) + count)) count++;
    const inputs: Input[] = [];
    while (inputs.length < count)
      inputs.push(inputAt(context, shader, wiring, resource, index === undefined ? undefined : index + inputs.length));
    if ([...found.values()].flat().some((input) => inputs.includes(input)))
      context.refuse(
        `${mention(shader, resource)} has the index of another input (VUID 08727). Declare each once.`,
        'glsl',
        'fragment',
      );
    found.set(resource.id, inputs);
  }
  const used = [...found.values()].flat();
  for (const { ordinal, image } of wiring.inputs.filter((input) => !used.includes(input)))
    context.remark(
      'warning',
      `The shader never reads this input, so the picture does not depend on "${image.name}". Remove it from \`reads\`.`,
      'reads',
      ordinal,
    );
  return found;
}

function checkOutput(context: OwnDraw, shader: OwnShader, wiring: Wiring, { location, target, ordinal }: Output): void {
  const mask = target && !context.draw.disable?.includes(target.image.name) ? maskOf(wiring, target) : '';
  if (!target || !mask) return;
  const [format] = target.image.format.aspects;
  const name = `"${target.image.name}"`;
  const written = new Set<number>();
  let variable = '';
  for (const output of shader.outputs.filter(({ decorations }) => decorations.Index !== '1')) {
    for (const slot of output.slots.filter((other) => other.location === location)) {
      const { scalar } = slot.element;
      variable = mention(shader, output);
      if (scalar !== format.shaderType)
        context.refuse(
          `${variable} is a ${scalar} output, but ${name} is ${format.name}, so its values are undefined. Give ${name} a format such as ${FORMAT_OF_TYPE[scalar]}, or declare the output as ${format.shaderType}.`,
          'writes',
          ordinal,
        );
      for (const component of output.written(slot)) written.add(slot.component + component);
    }
  }
  if (written.size === 0) {
    const locations = [
      ...new Set(shader.outputs.flatMap(({ slots, isUsed }) => (isUsed ? slots.map((slot) => slot.location) : []))),
    ];
    const actual = locations.length > 0 ? `It writes ${locations.join(', ')}` : 'It writes none';
    context.remark(
      'mistake',
      `\`writes\` has location ${location}, which ${shader.source.file} does not write. ${actual}: make \`writes\` and the shader agree.`,
      'writes',
      ordinal,
    );
    return;
  }
  const missing = format.channels
    .map(({ component }) => CHANNELS[component])
    .filter((letter) => mask.includes(letter) && !written.has(CHANNELS.indexOf(letter)));
  if (missing.length === 0) return;
  const remedy = `"mask": { ${name}: "${[...mask].filter((letter) => written.has(CHANNELS.indexOf(letter))).join('')}" }`;
  context.remark(
    'mistake',
    `${variable} gets no value for ${missing.join(', ')}, which is then undefined in ${name}. Add ${remedy} to the draw.`,
    'writes',
    ordinal,
  );
}

export function checkOutputs(context: OwnDraw, shader: OwnShader, wiring: Wiring): void {
  for (const output of wiring.outputs) checkOutput(context, shader, wiring, output);
  for (const output of shader.outputs.filter(({ isUsed }) => isUsed)) {
    for (const { location } of output.slots) {
      const target = wiring.byLocation.get(location);
      const isMasked = target && Object.hasOwn(context.draw.mask ?? {}, target.image.name) && !maskOf(wiring, target);
      if (target && !isMasked && !wiring.outputs.some((other) => other.location === location))
        context.remark(
          'mistake',
          `${mention(shader, output)} writes location ${location}, which is "${target.image.name}", but \`writes\` lacks it. Add ${location} to \`writes\`, or give the attachment an empty \`mask\`.`,
          'writes',
        );
    }
  }
}

export function checkVaryings(context: OwnDraw, vertex: OwnShader, fragment: OwnShader): void {
  const given = vertex.outputs.flatMap(({ slots }) => slots);
  const feeds =
    (wanted: Slot) =>
    (slot: Slot): boolean =>
      slot.location === wanted.location &&
      slot.component === wanted.component &&
      slot.size >= wanted.size &&
      slot.element.scalar === wanted.element.scalar &&
      slot.element.bits === wanted.element.bits;
  for (const input of fragment.inputs) {
    const unfed = input.slots.find((slot) => !given.some(feeds(slot)));
    if (unfed && input.isUsed)
      context.refuse(
        `${mention(fragment, input)} takes ${unfed.size} ${unfed.element.scalar} at location ${unfed.location}, which ${vertex.source.file} does not give. Name its own vertex shader, or none.`,
        'glsl',
        'vertex',
      );
  }
}

/** An aspect that the draw reads and writes, with nothing to order its own fragments. */
function racesIfOverlapping(wiring: Wiring): Input | undefined {
  const { draw, inputs, outputs } = wiring;
  const isWritten = ({ target, format }: Input): boolean =>
    format.aspect === 'color'
      ? outputs.some((output) => target && output.target === target && maskOf(wiring, target))
      : !!target && (format.aspect === 'depth' ? !!draw.depth?.write : writesStencil(draw));
  return inputs.find((input) => isWritten(input) && !draw.ordered?.includes(input.format.aspect));
}

/** What only the shaders' results can settle. Returns whether the draw races if its triangles overlap. */
export function remarkOnRaces(
  context: OwnDraw,
  pass: Pass,
  fragment: OwnShader,
  wiring: Wiring,
  triangles: number,
): boolean {
  const { draw, own } = context;
  const fedBack = racesIfOverlapping(wiring);
  const knowsItsSamples = fragment.builtIns.some((name) => name === 'SampleMask' || name === 'SampleId');
  const multisampled = wiring.inputs.find(({ target, image }) => target && image.samples > 1);
  if (pass.samples > 1 && multisampled && !knowsItsSamples && !draw.perSample) {
    const cause = `A fragment may read only the samples of "${multisampled.image.name}" that it covers, and the shader does not ask which.`;
    const remedy = 'Use gl_SampleID or gl_SampleMaskIn.';
    if (fedBack) context.refuse(`${cause} ${remedy}`, 'reads', fedBack.ordinal);
    if (own.vertex)
      context.remark(
        'doubt',
        `${cause} Those at the edges of triangles are undefined. ${remedy}`,
        'reads',
        multisampled.ordinal,
      );
  }
  if (fragment.usesAtomics) {
    const cause = 'The shader uses the result of an atomic operation, which differs from run to run.';
    context.remark('doubt', `${cause} Keep it out of the picture.`, 'glsl', 'fragment');
  }
  if (!fedBack || !own.vertex || triangles < 2) return false;
  context.remark(
    'warning',
    `The draw reads and writes "${fedBack.image.name}", so it races with itself if its triangles overlap. Use one draw each with barriers, or \`ordered\`, unless they lie apart.`,
    'reads',
    fedBack.ordinal,
  );
  return true;
}
