// What the two maps mean, as the specification states it. The routes have a reading of their own.
import type { InputMap, Slot, SlotMap } from '../case/case';
import { stepError } from '../case/case-error';
import type { Attachment, Draw, Pass, PassStep, Read, Target } from '../scenario/scenario';
import { merged } from '../common/merged';
import type { TexelFormat } from '../formats/format';
import { aspectUseOf } from '../scenario/aspect-uses';

export type AspectIndex = Slot | 'no_index';

export interface InputIndices {
  color: Slot[];
  depth: AspectIndex;
  stencil: AspectIndex;
}

export interface Maps {
  /** By attachment index. */
  locations: Slot[];
  inputs: InputIndices;
}

/** What a subpass input reads. `target` is absent for an image that is not attached. */
export interface Source {
  image: Attachment;
  format: TexelFormat;
  target?: Target;
}

export function spelledOut(pass: Pass, map: SlotMap): Slot[] {
  return map ?? pass.color.map((_, attachmentIndex) => attachmentIndex);
}

export function isIdentity(map: Slot[]): boolean {
  return map.every((slot, place) => slot === place);
}

export function inputIndicesOf(pass: Pass, { map, depth, stencil }: InputMap): InputIndices {
  return { color: spelledOut(pass, map), depth: depth ?? 'no_index', stencil: stencil ?? 'no_index' };
}

/** Each step of a pass, with the maps that are in force once it has run. */
export function* withMaps(pass: Pass): Generator<[PassStep, Maps]> {
  const defaults: Maps = { locations: spelledOut(pass, null), inputs: inputIndicesOf(pass, { map: null }) };
  let maps = defaults;
  for (const step of pass.body) {
    if (step.op === 'resume') maps = defaults;
    if (step.op === 'locations') maps = { ...maps, locations: spelledOut(pass, step.map) };
    if (step.op === 'inputs') maps = { ...maps, inputs: inputIndicesOf(pass, step) };
    yield [step, maps];
  }
}

/** The attachment that an output reaches, unless the output is thrown away. */
export function targetOfLocation(pass: Pass, maps: Maps, location: number): Target | undefined {
  return pass.color.find((_, attachmentIndex) => maps.locations[attachmentIndex] === location);
}

function attachedSources(pass: Pass, { inputs }: Maps, index: AspectIndex): Source[] {
  const colors = pass.color.flatMap((target, attachmentIndex) =>
    target && inputs.color[attachmentIndex] === index ? [{ target, format: target.image.format.aspects[0] }] : [],
  );
  const aspects = (['depth', 'stencil'] as const).flatMap((aspect) => {
    const target = pass.depthStencil;
    const format = aspectUseOf(target, aspect)?.format;
    return target && format && inputs[aspect] === index ? [{ target, format }] : [];
  });
  return [...colors, ...aspects].map((source) => merged(source, { image: source.target.image }));
}

export function sourceOfRead(pass: Pass, maps: Maps, draw: Draw, read: Read): Source {
  const refuse = (message: string): never => {
    throw stepError(draw, message, 'reads', draw.reads.indexOf(read));
  };
  const index = read.index ?? 'no_index';
  const isAspect = ({ aspect }: TexelFormat): boolean => !read.aspect || aspect === read.aspect;
  const { image } = read;
  if (image) {
    const { color, depth, stencil } = maps.inputs;
    if (index === 'no_index' || [...color, depth, stencil].includes(index)) {
      refuse(
        `An image outside the pass needs an index that no attachment has (VUID 09595). Give it another \`index\`.`,
      );
    }
    if (pass.targets.some(({ resolve }) => resolve?.image === image)) {
      refuse(
        `The pass resolves to "${image.name}", which a driver may change at any time once the pass has begun ` +
          '(#renderpass-resolve-operations). Read one single-sample image, and resolve to another.',
      );
    }
    if (pass.targets.some((target) => target.image === image)) {
      refuse(`"${image.name}" belongs to the pass (VUID 09595). Map it to an input index, and drop \`image\`.`);
    }
  }
  const candidates = image
    ? image.format.aspects.map((format) => ({ image, format }))
    : attachedSources(pass, maps, index);
  const sources = candidates.filter(({ format }) => isAspect(format));
  if (sources.length > 1) refuse('Both depth and stencil answer to this input. Say which with `aspect`.');
  const wanted = index === 'no_index' ? 'an input without an index' : `input index ${index}`;
  return (
    sources[0] ?? refuse(`No ${read.aspect ?? 'attachment'} is mapped to ${wanted}. Map one with an "inputs" step.`)
  );
}
