// The maps as pipeline state, in each way of building a pipeline.
import type { Case } from '../../suite/case/case';
import { alike, BARRIER, draw, each, inputs, letters, locations, pass } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import {
  ABC,
  ABC_LOADED,
  BACKWARD,
  combine,
  EVERY_ORDER,
  FORWARD,
  IDENTITY,
  REMAP,
  remapAndRead,
  TRIO,
  writeAll,
} from '../support/trio';

const PIPELINE_KINDS = ['monolithic', 'libraries', 'optimized_libraries', 'shader_objects'] as const;
const RULES_OF_KIND = {
  monolithic: ['PIPE-2'],
  libraries: ['PIPE-3', 'PIPE-4'],
  optimized_libraries: ['PIPE-3', 'PIPE-4'],
  shader_objects: ['PIPE-5'],
};

export const oneShader = quick('pipeline.one_shader', function* (): Generator<Case> {
  for (const { pipelines, pipelineCache } of crossed({ pipelines: PIPELINE_KINDS, pipelineCache: [false, true] })) {
    if (pipelineCache && pipelines === 'shader_objects') continue;
    const name = `${pipelines}${pipelineCache ? '.cached' : ''}`;
    const shared = { rules: RULES_OF_KIND[pipelines], build: { pipelines, pipelineCache } };
    yield {
      name: `locations.${name}`,
      description:
        'One shader draws six stripes that differ only in their locations. A cache key without the map repeats one.',
      ...shared,
      attachments: TRIO,
      steps: pass(
        ABC,
        ...EVERY_ORDER.flatMap((map, place) => [
          locations(map),
          writeAll(IDENTITY, { scissor: [2 * place, 0, 2, 11] }),
        ]),
      ),
    };
    yield {
      name: `inputs.${name}`,
      description:
        'One shader draws six stripes that differ only in their input indices. A cache key without the map repeats one.',
      ...shared,
      attachments: alike(letters(4)),
      steps: pass(
        { color: letters(4), load: each(ABC, 'load') },
        ...EVERY_ORDER.flatMap((map, place) => [
          inputs([...map, 'unused']),
          draw({ reads: IDENTITY, writes: [3], scissor: [2 * place, 0, 2, 11] }),
        ]),
      ),
    };
  }
});

export const agreement = quick('pipeline.agreement', function* (): Generator<Case> {
  for (const pipelines of ['monolithic', 'libraries'] as const) {
    const steps = pass(ABC, locations(BACKWARD), writeAll(BACKWARD), BARRIER, ...REMAP, combine(FORWARD, BACKWARD));
    yield {
      name: `bind_then_set.${pipelines}`,
      description: 'Each pipeline is bound before its maps are set.',
      rules: ['PIPE-1'],
      attachments: TRIO,
      build: { pipelines, bindFirst: true },
      steps,
    };
    yield {
      name: `bound_but_unused.${pipelines}`,
      description:
        'A pipeline with other locations is bound before each draw, but never drawn with. Binding sets no map.',
      rules: ['PIPE-1'],
      attachments: TRIO,
      build: { pipelines, decoy: 'pipeline' },
      steps,
    };
    yield {
      name: `unread_indices.${pipelines}`,
      description:
        'A pipeline without inputs, and without the structure, draws while the indices are rotated. They stay so.',
      rules: ['PIPE-6'],
      attachments: TRIO,
      build: { pipelines },
      steps: pass(
        ABC,
        inputs(BACKWARD),
        writeAll(IDENTITY, { pipelineInputs: 'omit' }),
        BARRIER,
        combine(IDENTITY, BACKWARD),
      ),
    };
  }
  for (const pipelines of ['libraries', 'optimized_libraries'] as const) {
    yield {
      name: `decoy_in_shader_library.${pipelines}`,
      description: 'The fragment shader library is handed other locations, which are not its state and have no effect.',
      rules: ['PIPE-4'],
      attachments: TRIO,
      build: { pipelines, decoy: 'library' },
      steps: pass(ABC, ...remapAndRead()),
    };
  }
  for (const attachment of ABC) {
    yield {
      name: `undefined_format.${attachment}`,
      description:
        'The pipeline has no format for one attachment, masked as VUID 08963 demands, which keeps its pattern while the others follow the rotation.',
      rules: ['PIPE-7'],
      attachments: TRIO,
      steps: pass(
        ABC_LOADED,
        locations(FORWARD),
        writeAll(FORWARD, { undefinedFormats: [attachment], mask: { [attachment]: '' } }),
      ),
    };
  }
});
