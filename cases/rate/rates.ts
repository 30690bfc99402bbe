// Fragment shading rates and density maps. Only the dry drivers have them.
import type { Build, Case } from '../../suite/case/case';
import type { Fields } from '../support/steps';
import { crossed, full, quick } from '../support/sweeps';
import { SEQUENCES, type Sequence } from './sequences';

type SequenceName = keyof typeof SEQUENCES;
type Position = Fields<'draw'>['position'];

const NAMES = Object.keys(SEQUENCES) as SequenceName[];
const SHADING_RATES = ['pipeline', 'primitive', 'attachment', 'replaced', 'min_max', 'multiplied'] as const;
const DENSITY_MAPS = ['static', 'dynamic', 'offset'] as const;

/** Several texels of a density map each way. */
const SIZE: Case['size'] = [96, 64];
/** Several bins of a tiler, each of which has a density of its own. */
const LARGE: Case['size'] = [1024, 576];

const BUILDS: Record<string, Build> = {
  dynamic_state: { dynamicState: 'core' },
  libraries: { pipelines: 'libraries' },
  optimized_libraries: { pipelines: 'optimized_libraries', dynamicState: 'core' },
  shader_objects: { pipelines: 'shader_objects' },
};

/** `position` makes the picture one that larger fragments cannot change, so that the variation asks for them. */
function caseOf(name: string, sequenceName: SequenceName, build: Build, rules: string[], position: Position): Case {
  const sequence: Sequence = SEQUENCES[sequenceName];
  return {
    ...sequence,
    name: `${name}.${sequenceName}`,
    description: `${sequence.description} With ${JSON.stringify(build)}.`,
    rules: [...rules, ...sequence.rules],
    golden: 'model',
    size: SIZE,
    build,
    steps: sequence.steps.map((step) => (step.op === 'draw' && position ? { ...step, position } : step)),
  };
}

function shaded(shadingRate: Build['shadingRate'], isCoarse: boolean, sequence: SequenceName): Case {
  const [size, rule, position] = isCoarse ? (['coarse', 'RATE-2', 'block'] as const) : (['fine', 'RATE-1'] as const);
  return caseOf(`shading.${shadingRate}.${size}`, sequence, { shadingRate }, [rule], position);
}

function mapped(densityMap: Build['densityMap'], isReduced: boolean, sequence: SequenceName): Case {
  const [size, rule, position] = isReduced ? (['reduced', 'RATE-4', 'none'] as const) : (['full', 'RATE-3'] as const);
  return caseOf(`density.${densityMap}.${size}`, sequence, { densityMap }, [rule], position);
}

function altered(testCase: Case, name: string, changes: Partial<Case>): Case {
  return { ...testCase, name: `${testCase.name}.${name}`, ...changes };
}

/** Only the dynamic route rests on the open rule, so each route has a case of its own. */
function* subsampled(isReduced: boolean): Generator<Case> {
  const whole = mapped('subsampled', isReduced, 'transient');
  yield { ...whole, routes: ['dynamic'], rules: ['RATE-5', ...whole.rules] };
  yield altered(whole, 'in_subpasses', { routes: ['subpass'] });
}

export const few = quick('rate.basic', function* (): Generator<Case> {
  for (const isCoarse of [false, true]) {
    yield { ...shaded('attachment', isCoarse, 'depth_stencil'), routes: ['dynamic'] };
    yield { ...mapped('static', isCoarse, 'depth_stencil'), routes: ['dynamic'] };
  }
  yield* subsampled(false);
});

export const all = full('rate', function* (): Generator<Case> {
  for (const { isCoarse, sequence } of crossed({ isCoarse: [false, true], sequence: NAMES })) {
    for (const way of SHADING_RATES) yield shaded(way, isCoarse, sequence);
    // The samples of a larger fragment of a density map may land anywhere in it.
    if (!isCoarse || sequence !== 'per_sample') for (const kind of DENSITY_MAPS) yield mapped(kind, isCoarse, sequence);
  }
  yield* subsampled(true);
  // A device that takes no ordinary images beside a density map can show its reads only through storage.
  const { attachments, steps, ...rest } = mapped('subsampled', false, 'transient');
  yield {
    ...rest,
    name: 'density.subsampled.full.into_storage',
    attachments: { ...attachments, c: { transient: true } },
    storage: { result: { kind: 'buffer' } },
    steps: steps.map((step) => (step.op === 'draw' && step.reads ? { ...step, storageWrites: ['result'] } : step)),
  };
});

/** The same pictures with no rate, which any driver can draw, and so check the model. */
export const plain = full('rate.plain', function* (): Generator<Case> {
  for (const { position, sequence } of crossed({ position: ['block', 'none'], sequence: NAMES }))
    yield caseOf(`position_${position}`, sequence, {}, [], position);
});

export const built = full('rate.built', function* (): Generator<Case> {
  for (const { isCoarse, sequence } of crossed({ isCoarse: [false, true], sequence: ['feedback', 'depth_stencil'] })) {
    const cases = [
      ...SHADING_RATES.map((way) => shaded(way, isCoarse, sequence)),
      ...DENSITY_MAPS.map((kind) => mapped(kind, isCoarse, sequence)),
    ];
    for (const testCase of cases) {
      for (const [name, build] of Object.entries(BUILDS))
        yield altered(testCase, name, { routes: ['dynamic'], build: { ...testCase.build, ...build } });
    }
  }
});

export const large = full('rate.large', function* (): Generator<Case> {
  for (const sequence of ['transient', 'multiview'] as const) {
    yield { ...shaded('attachment', true, sequence), size: LARGE };
    for (const kind of ['static', 'offset'] as const) yield { ...mapped(kind, true, sequence), size: LARGE };
  }
});
