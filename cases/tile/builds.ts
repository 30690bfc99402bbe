// Tile reads of all three aspects, in each kind of pipeline and in the shader forms that the route takes.
import type { Build, Case } from '../../suite/case/case';
import { A_AND_Z, FILL_ASPECTS, MAP_ASPECTS, WITH_DEPTH_STENCIL } from '../support/depth';
import { BARRIER, draw, pass } from '../support/steps';
import { quick } from '../support/sweeps';

const BUILDS: Build[] = [
  { pipelines: 'libraries', inputReads: 'by_component' },
  { pipelines: 'optimized_libraries', readFlow: 'loop' },
  { pipelines: 'formatless_libraries', outputWrites: 'before_reads' },
  { pipelines: 'shader_objects', inputReads: 'repeated' },
  { readFlow: 'divergent', fragmentControl: 'demote' },
  { spirvVersion: 'v1_6', fragmentControl: 'early_tests' },
  { spirvVersion: 'v1_0', outputWrites: 'read_back' },
];

export const builds = quick('tile.build', function* (): Generator<Case> {
  const read = { reads: [0, 1, 2], writes: [0] };
  for (const build of BUILDS) {
    for (const isCoherent of [true, false]) {
      const reading = isCoherent ? [draw({ ...read, ordered: ['color', 'depth', 'stencil'] })] : [BARRIER, draw(read)];
      yield {
        name: `${Object.values(build).join('.')}.${isCoherent ? 'coherent' : 'non_coherent'}`,
        description: 'One shader reads colour, depth and stencil as tile images, and feeds them back into the colour.',
        rules: [isCoherent ? 'TILE-1' : 'TILE-2'],
        routes: ['tile_image'],
        golden: 'model',
        attachments: WITH_DEPTH_STENCIL,
        build,
        steps: pass(A_AND_Z, MAP_ASPECTS, FILL_ASPECTS, ...reading),
      };
    }
  }
});
