// What can be known of a mix without a driver.
import { caseOfMix, type Mix } from '../../cases/combination/mixes';
import { MORE_TRAITS } from '../../cases/combination/more-traits';
import { areCompatible, TRAITS } from '../../cases/combination/traits';
import type { Case } from '../../suite/case/case';
import { unlessRefused } from '../../suite/case/case-error';
import { jobsOf, type Job } from '../../suite/catalogue/job';
import { legalScenario, renderExpected } from '../../suite/model/model';
import { viewOf, type CaseView } from '../../suite/model/view';
import type { FeatureName } from '../../suite/plan/features';
import type { Needs } from '../../suite/plan/needs';
import type { Draft } from '../../suite/route/draft';
import { draftPlan } from '../../suite/route/route';
import { compileGlsl } from '../../suite/shader/glsl';
import { knownFindingsOf } from '../fuzz/findings/known';
import { inSomeDraw, type Triggers } from '../fuzz/findings/trigger';

export interface Outcome {
  /** The known bugs and limits of bundled drivers that it may meet. */
  findings: string[];
  /** Whether a device with local read may well be unable to run it. */
  isOptional: boolean;
}

interface Viewed {
  job: Job;
  view: CaseView;
}

/** Vulkan 1.3 requires these, or every device that we know of has them. */
const USUAL_FEATURES: FeatureName[] = [
  'dynamicRendering',
  'dynamicRenderingLocalRead',
  'synchronization2',
  'multiview',
  'independentBlend',
  'sampleRateShading',
  'fragmentStoresAndAtomics',
  'inlineUniformBlock',
  'pipelineCreationCacheControl',
  'separateDepthStencilLayouts',
  'shaderDemoteToHelperInvocation',
  'shaderTerminateInvocation',
  'timelineSemaphore',
  'vulkanMemoryModel',
];

/** What lavapipe skips hides the rest of a mix from it as well as a bug does. */
const LIMITS: Triggers = {
  'core-properties': inSomeDraw(
    ({ sources }, { build }) =>
      build.entryPoints === 'core' && sources.some(({ image }) => !image.format.isColor || image.samples > 1),
  ),
  'half-outputs': ({ build }) => build.precision === 'half_outputs',
  'depth-bounds': ({ build }) => !!build.state?.includes('depth_bounds'),
  'shading-rate': ({ build }) => !!build.shadingRate,
  'density-map': ({ build }) => !!build.densityMap,
  'multiview-mesh': inSomeDraw(({ pass }, { build }) => pass.viewMask !== 0 && !!build.stages?.includes('mesh')),
};

const FINDINGS = [
  ...['lavapipe', 'swiftshader'].flatMap(knownFindingsOf),
  ...Object.entries(LIMITS).map(([id, isTriggeredBy]) => ({ id, isTriggeredBy })),
];

function isOptional({ features, images }: Needs): boolean {
  const isOdd = images.some(
    ({ imageType, tiling, flags, usage }) =>
      tiling || /1D|3D|SPARSE|STORAGE.*ATTACH|ATTACH.*STORAGE/.test(`${imageType} ${flags} ${usage}`),
  );
  return isOdd || [...features].some((name) => !USUAL_FEATURES.includes(name));
}

function viewOfCase(testCase: Case): Viewed | undefined {
  const [job] = jobsOf(testCase);
  return unlessRefused(() => ({ job, view: viewOf(job.case, legalScenario(job.case)) }));
}

function viewOfMix(mix: Mix): Viewed | undefined {
  const traits = [...TRAITS, ...MORE_TRAITS].filter(({ name }) => mix.includes(name));
  return areCompatible(mix[0], traits) ? viewOfCase(caseOfMix('mix.trial', mix)) : undefined;
}

function findingsIn(view: CaseView): string[] {
  return FINDINGS.filter(({ isTriggeredBy }) => isTriggeredBy(view)).map(({ id }) => id);
}

/** The quick part of a trial, which makes neither a plan nor a picture. Nothing if the usage is invalid. */
export function findingsOf(mix: Mix): string[] | undefined {
  const viewed = viewOfMix(mix);
  return viewed && findingsIn(viewed.view);
}

function tryViewed({ job, view }: Viewed): (Outcome & { view: CaseView; draft: Draft }) | undefined {
  return unlessRefused(() => {
    const draft = draftPlan(job, view, compileGlsl);
    renderExpected(view);
    return { findings: findingsIn(view), isOptional: isOptional(draft.needs), view, draft };
  });
}

/** Nothing if the case is invalid, or if the specification leaves its picture open. */
export function tryCase(testCase: Case): ReturnType<typeof tryViewed> {
  const viewed = viewOfCase(testCase);
  return viewed && tryViewed(viewed);
}

/** The same, but without the plan, which is too large to keep for every mix. */
export function tryMix(mix: Mix): Outcome | undefined {
  const viewed = viewOfMix(mix);
  const tried = viewed && tryViewed(viewed);
  return tried && { findings: tried.findings, isOptional: tried.isOptional };
}
