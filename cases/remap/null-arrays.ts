// A NULL array, like an absent structure, means identity.
import type { Case } from '../../suite/case/case';
import { DEPTH } from '../support/depth';
import { BARRIER, inputs, locations, pass, SECONDARY } from '../support/steps';
import { quick } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, IDENTITY, TRIO, writeAll } from '../support/trio';

/** How the command buffer and the pipeline each say "identity". */
const SPELLINGS = {
  in_command: { command: null, pipeline: 'omit' },
  in_command_only: { command: null, pipeline: IDENTITY },
  in_pipeline: { command: IDENTITY, pipeline: null },
  in_both: { command: null, pipeline: null },
  omitted: { command: IDENTITY, pipeline: 'omit' },
} as const;

export const nullArrays = quick('remap.null_array', function* (): Generator<Case> {
  for (const [name, { command, pipeline }] of Object.entries(SPELLINGS)) {
    for (const pipelines of ['monolithic', 'libraries'] as const) {
      const shared = { attachments: TRIO, build: { pipelines } };
      yield {
        name: `locations.${name}.${pipelines}`,
        description:
          'After a rotation, a NULL array or an absent structure means identity, not "all unused" or "no change".',
        rules: ['LOC-3'],
        ...shared,
        steps: pass(
          ABC,
          locations(FORWARD),
          writeAll(),
          locations(command),
          writeAll(IDENTITY, { discard: true, pipelineLocations: pipeline }),
        ),
      };
      yield {
        name: `inputs.${name}.${pipelines}`,
        description: 'After a rotation, a NULL array or an absent structure gives each attachment its own index back.',
        rules: ['IDX-3'],
        ...shared,
        steps: pass(
          ABC,
          inputs(BACKWARD),
          writeAll(),
          BARRIER,
          inputs(command),
          combine(IDENTITY, IDENTITY, { pipelineInputs: pipeline === 'omit' ? pipeline : { map: pipeline } }),
        ),
      };
    }
  }
});

export const inSecondaries = quick('remap.null_array.inherited', function* (): Generator<Case> {
  for (const [name, pipelineInputs] of Object.entries({ inputs: undefined, inputs_in_pipeline_too: { map: null } })) {
    yield {
      name,
      description:
        'After a rotation, a secondary inherits a NULL input array, and reads each attachment at its own index.',
      rules: ['IDX-3', 'SEC-1'],
      attachments: TRIO,
      steps: pass(
        ABC,
        locations(FORWARD),
        inputs(BACKWARD),
        writeAll(FORWARD),
        BARRIER,
        inputs(null),
        SECONDARY,
        combine(FORWARD, IDENTITY, { pipelineInputs }),
      ),
    };
  }
  yield {
    name: 'inputs_with_depth',
    description: 'A secondary inherits a NULL input array beside an index for depth, and must heed both.',
    rules: ['IDX-3', 'SEC-1', 'DS-1'],
    attachments: { ...TRIO, z: DEPTH },
    steps: pass(
      { color: ABC, depthStencil: 'z' },
      writeAll(IDENTITY, { depth: {} }),
      BARRIER,
      inputs(null, { depth: 3 }),
      SECONDARY,
      combine(IDENTITY, IDENTITY, { reads: [1, 3] }),
    ),
  };
});
