// The parts of the API that neither bundled driver offers, and that a dry driver or lavapipe-next does.
import type { Build, Case } from '../../suite/case/case';
import { DEPTH_STENCIL } from '../support/depth';
import { BARRIER, draw, inputs, locations, pass, SECONDARY, SMALL } from '../support/steps';
import { full } from '../support/sweeps';
import { ABC, BACKWARD, FORWARD, IDENTITY, remapAndRead, TRIO, writeAll } from '../support/trio';
import { reading, readingEverything } from './api';
import { advancedBlending } from './rare';

/** State that a pipeline can hold, that commands can set, and that libraries must hand on. */
const STATES: Record<string, [build: Build, dynamicState: Build['dynamicState']]> = {
  inclusive_rectangle: [{ state: ['inclusive_rectangle'] }, 'core'],
  exclusive_rectangle: [{ state: ['exclusive_rectangle'] }, 'core'],
  viewport_clamp: [{ state: ['viewport_clamp'] }, 'core'],
  range_clamp: [{ state: ['range_clamp'] }, 'core'],
  exact_bias: [{ state: ['exact_bias'] }, 'core'],
  unorm_bias: [{ state: ['unorm_bias'] }, 'core'],
  float_bias: [{ state: ['float_bias'] }, 'core'],
  sample_locations: [{ sampleLocations: true }, 'multisample'],
  overestimated: [{ redraws: 'overestimated' }, 'rasterization'],
  underestimated: [{ redraws: 'underestimated' }, 'rasterization'],
};

const OTHERS: Record<string, Build> = {
  dynamic_stream: { state: ['stream_zero'], dynamicState: 'rasterization' },
  by_identifier: { creation: 'by_identifier' },
  with_statistics: { creation: 'with_statistics' },
  captured: { creation: 'captured' },
  buffer_markers: { alongside: 'buffer_markers' },
  linear_modifier: { imageMemory: 'linear_modifier' },
  uncompressed: { imageMemory: 'uncompressed' },
  aligned: { imageMemory: 'aligned' },
  concurrent: { imageMemory: 'concurrent' },
  debug_markers: { alongside: 'debug_markers' },
  min_lod: { views: 'min_lod' },
};

/** The `rate` family has many more, which `coverage --api` does not count. */
const RATES: Record<string, Build> = {
  min_max_rates: { shadingRate: 'min_max' },
  multiplied_rates: { shadingRate: 'multiplied' },
  dynamic_rate: { shadingRate: 'replaced', dynamicState: 'core' },
  rates_with_shader_objects: { shadingRate: 'attachment', pipelines: 'shader_objects' },
  dynamic_density: { densityMap: 'dynamic' },
  density_offsets: { densityMap: 'offset' },
};

/** A redraw takes one sample, and a linear image does too. */
function* casesOf(name: string, build: Build): Generator<Case> {
  yield reading(name, build);
  if (!build.redraws && build.imageMemory !== 'linear_modifier')
    yield readingEverything(`${name}.multisample`, build, 4);
}

function inTrio(name: string, build: Build, more: Pick<Case, 'rules' | 'steps' | 'layers'>): Case {
  const description = `Two attachments are combined into a third under both maps, with ${JSON.stringify(build)}.`;
  return { name, description, golden: 'model', size: SMALL, attachments: TRIO, build, ...more };
}

export const beyondBundled = full('api.beyond_bundled', function* (): Generator<Case> {
  for (const [name, [build, dynamicState]] of Object.entries(STATES)) {
    yield* casesOf(name, build);
    yield* casesOf(`${name}.dynamic_state`, { ...build, dynamicState });
    yield reading(`${name}.libraries`, { ...build, pipelines: 'libraries' });
    yield reading(`${name}.libraries.dynamic_state`, { ...build, pipelines: 'libraries', dynamicState });
    if (!name.endsWith('rectangle')) yield reading(`${name}.shader_objects`, { ...build, pipelines: 'shader_objects' });
  }
  for (const [name, build] of Object.entries(OTHERS)) yield* casesOf(name, build);
  for (const [name, build] of Object.entries(RATES)) yield reading(name, build);
  for (const alongside of ['inherited_query', 'inherited_condition'] as const)
    yield inTrio(
      alongside,
      { alongside },
      { rules: ['LOC-2', 'IDX-2'], steps: pass(ABC, ...remapAndRead(FORWARD, BACKWARD, [BARRIER, SECONDARY])) },
    );
  for (const bias of ['exact_bias', 'unorm_bias', 'float_bias'] as const)
    yield inTrio(
      `${bias}.no_depth`,
      { state: [bias] },
      { rules: ['LOC-2', 'IDX-2'], steps: pass(ABC, ...remapAndRead()) },
    );
  const steps = pass({ color: ABC, viewMask: 0b101, area: [1, 1, 5, 3] }, ...remapAndRead());
  yield inTrio('view_areas', { viewAreas: true }, { rules: ['MV-1'], layers: 3, steps });
  yield {
    name: 'tile_depth_and_stencil',
    description: 'Depth and stencil are read as tile images while the colour outputs are remapped.',
    rules: ['TILE-2', 'LOC-2'],
    routes: ['tile_image'],
    golden: 'model',
    size: SMALL,
    attachments: { ...TRIO, z: DEPTH_STENCIL },
    steps: pass(
      { color: ABC, depthStencil: 'z' },
      locations(FORWARD),
      inputs(IDENTITY, { depth: 3, stencil: 4 }),
      writeAll(FORWARD, { depth: {}, stencil: {}, discard: true }),
      BARRIER,
      draw({ reads: [3, 4], writes: [0, 1] }),
    ),
  };
  yield advancedBlending('dynamic_advanced_blend', 'min', { dynamicBlend: true });
});
