// Packs: one sequence with every common use of an attachment, under a dozen variations at a time. Between them they
// have most values of `build`, at a fraction of the cost of a case for each. `npm run mixes` adds lines to their file.
import type { Case } from '../../suite/case/case';
import { readEntries } from '../../suite/common/read-text';
import { DEPTH_STENCIL } from '../support/depth';
import { BARRIER } from '../support/steps';
import { quick } from '../support/sweeps';
import { ABC, BACKWARD, FORWARD, UNORM } from '../support/trio';
import { caseOfWords, mixFile } from './mixes';
import type { Outline } from './outline';

/** The names of traits, and words that set a field of `build`. */
export type Pack = string[];

const ASPECT_INDEX = 3;

function everyUse(): Outline {
  const aspects = { depth: ASPECT_INDEX, stencil: ASPECT_INDEX };
  const [depth, stencil] = (['depth', 'stencil'] as const).map((aspect) => ({ index: ASPECT_INDEX, aspect }));
  return {
    description:
      'A draw with no outputs lays down depth and stencil. They and a clear colour are read, and then colours are read and fed back under other maps.',
    rules: ['LOC-2', 'IDX-2', 'BAR-1', 'DS-1', 'DS-2', 'FB-1'],
    size: [45, 37],
    // "b" has no alpha, for the sake of alpha-to-one.
    attachments: { a: {}, b: { format: 'r16g16_sfloat' }, c: UNORM, z: DEPTH_STENCIL },
    build: {},
    beforePass: [],
    begin: { color: ABC, depthStencil: 'z', clearValues: { c: [1, 1, 1, 0], z: [1, 0] } },
    barrier: [BARRIER],
    phases: [
      {
        locations: FORWARD,
        inputs: { map: BACKWARD, ...aspects },
        draw: { depth: { compare: 'less', value: 0.25 }, stencil: { pass: 'invert' }, scissor: [3, 2, 35, 31] },
      },
      { draw: { reads: [BACKWARD[2], depth, stencil], writes: [FORWARD[0], FORWARD[1]] } },
      {
        locations: BACKWARD,
        inputs: { map: FORWARD, ...aspects },
        draw: { reads: [FORWARD[0], FORWARD[1], depth], writes: [BACKWARD[1], BACKWARD[2]] },
      },
    ],
  };
}

export const caseOfPack = (name: string, pack: Pack): Case => caseOfWords(name, everyUse(), pack);

export const packFile: string = mixFile('packs');

export const readPacks = (): Pack[] => readEntries(packFile).map((line) => line.split(' '));

export const packs = quick('combination.pack', function* (isWanted): Generator<Case> {
  for (const [place, pack] of readPacks().entries())
    if (isWanted(`${place + 1}`)) yield caseOfPack(`${place + 1}`, pack);
});
