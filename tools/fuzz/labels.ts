import { UNCONSUMED_OUTPUT, warningsOfForms } from '../../cases/support/layer';
import type { Case } from '../../suite/index';
import { isIdentity } from '../../suite/model/maps';
import type { PassStep } from '../../suite/scenario/scenario';
import { unlessEmpty } from './data';
import { viewOf, type CaseView, type DrawView } from '../../suite/model/view';

type Test = (view: CaseView) => unknown;

const draws =
  (test: (draw: DrawView) => unknown): Test =>
  (view) =>
    view.draws.some(test);
const has =
  (op: PassStep['op']): Test =>
  ({ passes }) =>
    passes.some(({ body }) => body.some((step) => step.op === op));
const reads = (aspect: string): Test => draws(({ sources }) => sources.some(({ format }) => format.aspect === aspect));

/** The main rule behind each thing that a case may do. Citing LOC-20 or SEC-6, which are grade C, makes it a `warn`. */
const CITED_WHEN: Record<string, Test> = {
  'LOC-2': draws(({ maps }) => !isIdentity(maps.locations)),
  'LOC-20': draws(({ draw, pass }) => pass.color.length > 1 && Object.values(draw.blend ?? {}).includes('dual_source')),
  'IDX-1': reads('color'),
  'IDX-2': draws(({ maps }) => !isIdentity(maps.inputs.color)),
  'DS-1': reads('depth'),
  'DS-2': reads('stencil'),
  'BAR-1': has('barrier'),
  'LOC-15': has('clear'),
  'SUS-2': has('suspend'),
  'SEC-1': has('record'),
  'SEC-6': ({ build }) => build.keepMapsAfterSecondaries,
  'STO-4': draws(({ draw }) => draw.storageReads.length),
  'MS-1': draws(({ sources }) => sources.some(({ image }) => image.samples > 1)),
  'MV-1': draws(({ pass }) => pass.viewMask),
  'ROA-1': draws(({ draw }) => draw.ordered),
  'SUB-1': ({ route }) => route === 'subpass',
};

/** The layer warns of an output that reaches no attachment, going by the location map or by the identity. */
function mayLoseOutput({ draw, pass, outputs }: DrawView): boolean {
  return outputs.length < draw.writes.length || draw.writes.some(({ location }) => !pass.color[location]);
}

/** The case, citing the rules and declaring the layer's warnings that go with what it does. */
export function labelled(testCase: Case): Case {
  const view = viewOf(testCase);
  const rules = Object.keys(CITED_WHEN).filter((id) => CITED_WHEN[id](view));
  const warnings = unlessEmpty([
    ...new Set([...(view.draws.some(mayLoseOutput) ? UNCONSUMED_OUTPUT : []), ...warningsOfForms(view.build)]),
  ]);
  return { ...testCase, rules: unlessEmpty(rules) ?? ['LOC-1'], warnings };
}
