// Blend state, write masks and write enables stay with the attachment when its location changes.
import type { Build, Case, SlotMap } from '../../suite/case/case';
import { alike, locations, pass, type Fields } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { ABC, ABC_LOADED, BACKWARD, FORWARD, HALF, IDENTITY, writeAll } from '../support/trio';

const STATES: Record<string, { rule: string; fields: Fields<'draw'> }> = {
  blend: { rule: 'LOC-11', fields: { blend: { a: 'add', b: 'max' } } },
  equation: { rule: 'LOC-11', fields: { blend: { a: 'add', b: 'reverse_subtract', c: 'min' } } },
  mask: { rule: 'LOC-12', fields: { mask: { a: 'r', b: 'ga', c: 'b' } } },
  enable: { rule: 'LOC-13', fields: { disable: ['a'] } },
};

const BUILDS: Record<string, Build> = {
  static: {},
  dynamic_state: { dynamicBlend: true },
  static_libraries: { pipelines: 'libraries' },
  dynamic_libraries: { pipelines: 'libraries', dynamicBlend: true },
  shader_objects: { pipelines: 'shader_objects' },
};

/** The maps of successive draws that change nothing else. `null` is the default, never set. */
const SEQUENCES: Record<string, SlotMap[]> = {
  once: [FORWARD],
  after_default: [null, FORWARD],
  remapped: [FORWARD, BACKWARD],
  back_to_identity: [BACKWARD, IDENTITY],
};

export const perAttachment = quick('remap.state', function* (): Generator<Case> {
  const axes = { state: Object.keys(STATES), build: Object.keys(BUILDS), sequence: Object.keys(SEQUENCES) };
  for (const { state, build, sequence } of crossed(axes)) {
    const { rule, fields } = STATES[state];
    yield {
      name: `${state}.${sequence}.${build}`,
      description:
        'Each attachment has its own state, set once. A driver that indexes it by location, or leaves it stale after a remap, mixes them up.',
      rules: [rule],
      attachments: alike(ABC, HALF),
      build: BUILDS[build],
      steps: pass(
        ABC_LOADED,
        ...SEQUENCES[sequence].flatMap((map, place) => [
          ...(map ? [locations(map)] : []),
          writeAll(IDENTITY, { ...fields, scissor: [4 * place, 0, 9, 11] }),
        ]),
      ),
    };
  }
  yield {
    name: 'blend.next_pass.shader_objects',
    description: 'State is set under a rotation and relied on in the next pass, whose map is back to identity.',
    rules: ['LOC-10', 'LOC-11'],
    attachments: alike(ABC, HALF),
    build: BUILDS.shader_objects,
    steps: [
      ...pass(ABC_LOADED, locations(FORWARD), writeAll(IDENTITY, STATES.blend.fields)),
      ...pass(ABC_LOADED, writeAll(IDENTITY, STATES.blend.fields)),
    ],
  };
});
