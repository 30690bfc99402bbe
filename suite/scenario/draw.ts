import { merged } from '../common/merged';
import type { StepOf } from '../case/case';
import { stepError, type CasePath } from '../case/case-error';
import { salt } from './hash';
import { meshOf } from './mesh';
import { imagesIn, rectangleWithin } from './pass';
import { named } from './resources';
import {
  drawnIn,
  type Attachment,
  type Draw,
  type Pass,
  type Read,
  type Scenario,
  type Storage,
  type Write,
} from './scenario';

/** The attachments for which the draw's pipeline has no format, in either way. */
function withoutFormat({ targets, color }: Pass, step: StepOf<'draw'>, at: number): string[] | undefined {
  const { undefinedFormats, colorCount = color.length } = step;
  const images = targets.map(({ image }) => image);
  undefinedFormats?.forEach((name, place) =>
    named(images, name, 'attached to this pass', ['steps', at, 'undefinedFormats', place]),
  );
  if (colorCount > color.length)
    throw stepError({ at }, `The pass has only ${color.length} colour attachments. Give at most that.`, 'colorCount');
  const beyond = color.slice(colorCount).flatMap((target) => target?.image.name ?? []);
  return beyond.length > 0 ? [...(undefinedFormats ?? []), ...beyond] : undefinedFormats;
}

/** `ordinal` counts the case's draws from 1. */
export function drawOf(scenario: Scenario, pass: Pass, step: StepOf<'draw'>, at: number, ordinal: number): Draw {
  const imageNamed = (name: string, ...field: CasePath): Attachment =>
    named(imagesIn(scenario, pass), name, 'an attachment', ['steps', at, ...field]);
  const storageIn = (field: 'storageReads' | 'storageWrites'): Storage[] =>
    (step[field] ?? []).map((name, place) =>
      named(scenario.storage, name, 'a storage resource', ['steps', at, field, place]),
    );

  const colorImages = pass.color.flatMap((target) => (target ? [target.image] : []));
  const requireColor = (name: string, ...field: CasePath): void => {
    named(colorImages, name, 'a colour attachment of this pass', ['steps', at, ...field]);
  };
  for (const field of ['blend', 'mask'] as const) for (const name in step[field]) requireColor(name, field, name);
  step.disable?.forEach((name, place) => requireColor(name, 'disable', place));

  if (step.resolves && !pass.resolving)
    throw stepError({ at }, 'The pass has nothing to resolve to. Give it `customResolve`.', 'resolves');

  const seed = step.seed ?? ordinal;
  const reference = salt('seed', seed) & 0xff;
  const scissor = rectangleWithin(pass.area, step.scissor, ['steps', at, 'scissor']);
  const instances = step.instances ?? 1;
  const mesh = meshOf(scenario, step, { at, seed, scissor, instances, samples: drawnIn(pass, step).samples });
  return merged(step, {
    at,
    seed,
    undefinedFormats: withoutFormat(pass, step, at),
    reads: (step.reads ?? []).map((read, place): Read => {
      if (typeof read === 'number') return { index: read };
      return { ...read, image: read.image ? imageNamed(read.image, 'reads', place, 'image') : undefined };
    }),
    writes: (step.writes ?? []).map((write): Write => {
      if (typeof write === 'number') return { location: write };
      return { location: write.location, value: [0, 1, 2, 3].map((component) => write.value[component] ?? 0) };
    }),
    scissor,
    instances,
    mesh,
    depth: step.depth && {
      compare: step.depth.compare ?? 'always',
      write: step.depth.write ?? true,
      value: mesh && step.depth.value !== 'hash' ? ('interpolated' as const) : (step.depth.value ?? 'hash'),
    },
    stencil: step.stencil && {
      compare: step.stencil.compare ?? 'always',
      reference: step.stencil.reference ?? reference,
      pass: step.stencil.pass ?? 'replace',
      fail: step.stencil.fail ?? 'keep',
      depthFail: step.stencil.depthFail ?? 'keep',
    },
    storageReads: storageIn('storageReads'),
    storageWrites: storageIn('storageWrites'),
    textures: (step.glsl?.textures ?? []).map((name, place) => imageNamed(name, 'glsl', 'textures', place)),
  });
}
