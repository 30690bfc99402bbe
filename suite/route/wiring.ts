// The routes' reading of the two maps. The model has its own, so that one mistake cannot appear on both sides.
import type { InputMap, SlotMap } from '../case/case';
import { stepError } from '../case/case-error';
import { entryFor } from '../common/entry-for';
import {
  drawnIn,
  writesStencil,
  type Attachment,
  type Draw,
  type Pass,
  type PassStep,
  type Read,
  type Target,
  type Write,
} from '../scenario/scenario';
import { merged } from '../common/merged';
import type { TexelFormat } from '../formats/format';

/** The last map commands of a pass. A map that is absent has not been set. */
export interface Commanded {
  locations?: SlotMap;
  inputs?: InputMap;
}

export interface Input extends Read {
  /** The place in the draw's list of reads. */
  ordinal: number;
  image: Attachment;
  format: TexelFormat;
  target?: Target;
}

export interface Output extends Write {
  /** The place in the draw's list of writes. */
  ordinal: number;
  target?: Target;
}

export interface Wiring {
  draw: Draw;
  inputs: Input[];
  outputs: Output[];
  /** The colour attachments that have a location but no output. They are masked unless the draw says otherwise. */
  idle: Target[];
  byLocation: Map<number, Target>;
}

export function afterStep(commanded: Commanded, step: PassStep): Commanded {
  if (step.op === 'locations') return merged(commanded, { locations: step.map });
  if (step.op === 'inputs')
    return merged(commanded, { inputs: { map: step.map, depth: step.depth, stencil: step.stencil } });
  return step.op === 'resume' ? {} : commanded;
}

/** Turns a map around: from location or input index to attachment. */
function inverted(pass: Pass, map: SlotMap | undefined): Map<number, Target> {
  const targets = new Map<number, Target>();
  pass.color.forEach((target, place) => {
    const slot = map ? map[place] : place;
    if (target && slot !== 'unused') targets.set(slot, target);
  });
  return targets;
}

function wireInput(pass: Pass, { inputs }: Commanded, draw: Draw, read: Read, ordinal: number): Input {
  const color = read.index === undefined || read.aspect ? undefined : inverted(pass, inputs?.map).get(read.index);
  const target = read.image ? undefined : (color ?? pass.depthStencil);
  const image = read.image ?? target?.image;
  const format = (target?.aspects ?? image?.format.aspects)?.find(({ aspect }) => {
    if (read.aspect) return aspect === read.aspect;
    return aspect === 'color' || !target || inputs?.[aspect] === read.index;
  });
  if (!image || !format) throw stepError(draw, 'Nothing is mapped to this input.', 'reads', ordinal);
  return merged(read, { ordinal, image, format, target });
}

export function wire(pass: Pass, commanded: Commanded, draw: Draw): Wiring {
  const byLocation = inverted(drawnIn(pass, draw), commanded.locations);
  const outputs = draw.writes.map((write, ordinal): Output =>
    merged(write, { ordinal, target: byLocation.get(write.location) }),
  );
  return {
    draw,
    inputs: draw.reads.map((read, ordinal) => wireInput(pass, commanded, draw, read, ordinal)),
    outputs,
    byLocation,
    idle: [...byLocation.values()].filter((target) => !outputs.some((output) => output.target === target)),
  };
}

export function maskOf({ draw, idle }: Wiring, target: Target): string {
  return entryFor(draw.mask, target.image.name) ?? (idle.some(({ image }) => image === target.image) ? '' : 'rgba');
}

/** For the routes without remapping: the attachments that the draw writes, each at the place of its location. */
export function colorsByLocation(wiring: Wiring): (Target | undefined)[] {
  const { disable = [], undefinedFormats = [] } = wiring.draw;
  const colors: (Target | undefined)[] = [];
  for (const { location, target } of wiring.outputs) {
    const isWritten =
      target && maskOf(wiring, target) && ![...disable, ...undefinedFormats].includes(target.image.name);
    if (isWritten) colors[location] = target;
  }
  return Array.from(colors);
}

export function writesDepthOrStencil(draw: Draw): boolean {
  return !!draw.depth?.write || writesStencil(draw);
}
