// A pass around a shader that exists: an attachment for each of its inputs and outputs, filled, and remapped.
import type { AttachmentSpec, Case, Slot, Step, StepOf } from '../../suite/case/case';
import type { OwnShaders } from '../../suite/catalogue/own-files';
import type { ReadShader } from './pairs';

/** What nearly every device allows. Further inputs are images outside the pass. */
const MOST_COLORS = 8;
/** The length of an array of inputs that states none. */
const RUNTIME_INPUTS = 2;
const INPUT_FORMATS = { float: 'r8g8b8a8_unorm', int: 'r8g8b8a8_sint', uint: 'r8g8b8a8_uint', bool: '' };
/** An integer that its attachment cannot hold is undefined. */
const OUTPUT_FORMATS = { float: 'r8g8b8a8_unorm', int: 'r32g32b32a32_sint', uint: 'r32g32b32a32_uint', bool: '' };

interface Image {
  name: string;
  spec: AttachmentSpec;
  index?: number;
  aspect?: 'depth' | 'stencil';
  location?: number;
  mask?: string;
}

/** An attachment's name, from that of a variable. It is added to `taken`. */
function nameFor(variable: string, fallback: string, taken: Case['attachments']): string {
  const words = variable
    .replace(/^(in|out)\.var\./, '')
    .replace(/([a-z0-9])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .match(/[a-z][a-z0-9]*|[0-9]+/g);
  const stem =
    /^(@|entryPoint|set\d+_binding|\d)/.test(variable) || !/^[a-z]/.test(words?.[0] ?? '')
      ? fallback
      : String(words?.join('_')).slice(0, 32);
  let name = stem;
  for (let count = 2; Object.hasOwn(taken, name); count++) name = `${stem}_${count}`;
  taken[name] = {};
  return name;
}

/** Only depth and stencil can go without an index. Otherwise the name tells. */
function aspectOf(name: string, scalar: string, index: number | undefined, inputs: Image[]): Image['aspect'] {
  const aspect = scalar === 'float' ? 'depth' : 'stencil';
  if (index === undefined) return aspect;
  const isNamedSo = name.toLowerCase().includes(aspect) && !/pos|normal|linear|colou?r/i.test(name) && scalar !== 'int';
  return isNamedSo && !inputs.some((input) => input.aspect === aspect) ? aspect : undefined;
}

function inputsOf({ resources }: ReadShader, taken: Case['attachments']): Image[] {
  const variables = resources.filter(({ kind, isUsed }) => kind === 'input_attachment' && isUsed);
  const inputs: Image[] = [];
  for (const variable of variables.toSorted((first, second) => (first.index ?? -1) - (second.index ?? -1))) {
    const { scalar = 'float', isMultisampled } = variable.image ?? {};
    const sharesIndex = variables.some((other) => other !== variable && other.index === variable.index);
    for (let element = 0; element < Math.min(variable.count ?? RUNTIME_INPUTS, 2 * MOST_COLORS); element++) {
      const index = variable.index === undefined ? undefined : variable.index + element;
      const aspect =
        variable.count === 1 ? aspectOf(variable.name, scalar, sharesIndex ? undefined : index, inputs) : undefined;
      const name = aspect ? '' : nameFor(variable.name, `input${index}`, taken);
      inputs.push({
        name,
        index,
        aspect,
        spec: { format: INPUT_FORMATS[scalar], ...(isMultisampled && { samples: 4 }) },
      });
    }
  }
  return inputs;
}

function outputsOf({ outputs }: ReadShader, taken: Case['attachments']): Image[] {
  const images = new Map<number, Image>();
  for (const output of outputs.filter(({ decorations }) => decorations.Index !== '1')) {
    for (const slot of output.slots) {
      const { location, element, component } = slot;
      const letters = output.written(slot).map((place) => 'rgba'[component + place]);
      if (letters.length === 0) continue;
      const image = images.get(location) ?? {
        name: nameFor(output.name, `output${location}`, taken),
        spec: { format: OUTPUT_FORMATS[element.scalar] },
        location,
        mask: '',
      };
      image.mask = [...'rgba'].filter((letter) => letters.includes(letter) || image.mask?.includes(letter)).join('');
      images.set(location, image);
    }
  }
  return [...images.values()];
}

/** Gives every attachment a location below their count, and puts them in an order in which both maps move something. */
function arranged(inputs: Image[], outputs: Image[], taken: Case['attachments']): Image[] {
  const colors = [...inputs, ...outputs];
  const count = Math.max(3, ...outputs.map(({ location = 0 }) => location + 1));
  while (colors.length < count)
    colors.push({ name: nameFor('', 'bystander', taken), spec: { format: INPUT_FORMATS.float } });
  const free = [...colors.keys()].filter((location) => !outputs.some((output) => output.location === location));
  for (const image of colors) image.location ??= free.shift();
  const orders = [colors, colors.toReversed()].flatMap((order) =>
    order.map((_, turn) => [...order.slice(turn), ...order.slice(0, turn)]),
  );
  const moved = (order: Image[]): number[] =>
    (['location', 'index'] as const).map(
      (slot) => order.filter((image, place) => (image[slot] ?? place) !== place).length,
    );
  const merit = (order: Image[]): number =>
    moved(order).reduce((sum, some) => sum + some + (some > 0 ? MOST_COLORS * 2 : 0), 0);
  return orders.reduce((best, order) => (merit(order) > merit(best) ? order : best));
}

/** Adds the pass's attachments to `attachments`, and gives its steps. */
export function passAround(fragment: ReadShader, glsl: OwnShaders, attachments: Case['attachments']): Step[] {
  const inputs = inputsOf(fragment, attachments);
  const outputs = outputsOf(fragment, attachments);
  const samples = inputs.find(({ spec }) => spec.samples)?.spec.samples;
  const aspects = inputs.filter(({ aspect }) => aspect);
  const attached = inputs
    .filter(({ aspect, spec }) => !aspect && spec.samples === samples)
    .slice(0, Math.max(MOST_COLORS - outputs.length, 0));
  const colors = arranged(attached, outputs, attachments);
  for (const { name, spec } of inputs.filter(({ aspect }) => !aspect))
    attachments[name] = { ...spec, layout: 'general' };
  for (const { name, spec } of colors) attachments[name] = { ...spec, ...(samples && { samples }) };

  const [depth, stencil] = (['depth', 'stencil'] as const).map((aspect) =>
    aspects.find((input) => input.aspect === aspect),
  );
  const depthStencil = aspects.length > 0 ? nameFor('', stencil ? 'depth_stencil' : 'depth', attachments) : undefined;
  if (depthStencil)
    attachments[depthStencil] = { format: stencil ? 'd32_sfloat_s8_uint' : 'd32_sfloat', ...(samples && { samples }) };
  const fill: StepOf<'draw'> = {
    op: 'draw',
    writes: colors.filter((image) => !outputs.includes(image)).map(({ location = 0 }) => location),
    ...(samples && { perSample: true }),
    ...(depth && { depth: {} }),
    ...(stencil && { stencil: { pass: 'invert' }, discard: true }),
  };
  const masks = outputs.filter(({ mask }) => mask !== 'rgba').map(({ name, mask }) => [name, mask]);
  const reads = inputs.map(({ index = 0, aspect, name }, place) => {
    if (aspect) return { index: inputs[place].index, aspect };
    return attached.includes(inputs[place]) ? index : { index, image: name };
  });
  const map = colors.map(({ index }): Slot => index ?? 'unused');
  return [
    { op: 'begin', color: colors.map(({ name }) => name), depthStencil },
    { op: 'locations', map: colors.map(({ location = 0 }) => location) },
    ...(inputs.length > 0 ? [{ op: 'inputs', map, depth: depth?.index, stencil: stencil?.index } as const] : []),
    ...(inputs.length > 0 ? [fill, { op: 'barrier' } as const] : []),
    {
      op: 'draw',
      reads,
      writes: outputs.map(({ location = 0 }) => location),
      ...(masks.length > 0 && { mask: Object.fromEntries(masks) }),
      glsl,
    },
    { op: 'end' },
  ];
}
