// What a case does, in words that complete "wrong colour with …". They come from its data, and never from its name.
import type { Case, RouteName } from '../../case/case';
import { viewOf } from '../../model/view';
import { addFeaturesOfDraws } from './draws';
import { FeatureSet } from './feature-set';
import { addFeaturesOfPass } from './passes';
import { featuresOfFields } from './phrases';

const ROUTES: Record<RouteName, string> = {
  dynamic: 'dynamic rendering',
  subpass: 'a render pass object',
  sampled: 'the sampled route',
  tile_image: 'tile images',
};

/** Of an invalid case, they are those of its valid twin. Throws a CaseError if the case has a mistake. */
export function featuresOf(testCase: Case, route?: RouteName): Set<string> {
  const view = viewOf(testCase, undefined, route);
  const { passes, width, height } = view;
  const features = new FeatureSet();
  features.addIf(view.dynamicPasses.length > 0 || view.route !== 'dynamic', ROUTES[view.route]);
  features.addIf(view.route === 'dynamic' && view.dynamicPasses.length < passes.length, ROUTES.subpass);
  features.addIf(testCase.query, 'a query of what the device reports');
  features.addIf(testCase.extraCalls, 'extra Vulkan calls');
  features.addIf(view.layers > 1, 'several layers');
  features.addCount(Math.min(width, height), [16], 'pixels each way');
  features.addCount(Math.max(width, height), [17, 33, 65, 129, 513], 'pixels across');
  features.addCount(passes.length, [2, 3], 'passes');
  features.addAll(featuresOfFields('build', view.build));
  for (const image of Object.values(testCase.attachments)) features.addAll(featuresOfFields('attachment', image));
  for (const storage of Object.values(testCase.storage ?? {})) features.addAll(featuresOfFields('storage', storage));
  for (const step of testCase.steps) features.addAll(featuresOfFields(step.op, step));
  for (const step of view.steps) {
    if (step.op === 'begin') addFeaturesOfPass(features, step, view);
    features.addIf(step.op === 'barrier', 'a barrier outside a pass');
    features.addIf(step.op === 'record' && step.into === 'secondary', 'a whole pass in a secondary');
    features.addIf(step.op === 'record' && step.into === 'secondary', 'a secondary command buffer');
  }
  addFeaturesOfDraws(features, view);
  return features;
}
