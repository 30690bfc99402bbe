import type { RouteName } from '../../case/case';
import type { Call } from '../../plan/plan';
import type { PlanBuilder } from '../builder/plan-builder';
import { alongside } from './commands/alongside';
import { batch } from './commands/batch';
import { commandBuffers, submission } from './commands/command-buffers';
import { commandPool } from './commands/command-pool';
import { decoy, libraryDecoy } from './commands/decoy';
import { drawCommand } from './commands/draw-command';
import { newerCommands } from './commands/newer-commands';
import { bindBeforePass, bindFirst, inheritMapsFirst } from './commands/order';
import { redraws } from './commands/redraws';
import { viewAreas } from './commands/view-areas';
import { setLayouts } from './descriptors/layouts';
import { descriptors } from './descriptors/writes';
import { feedbackLoop } from './images/feedback-loop';
import { imageFormat, viewFormat } from './images/image-format';
import { imageMemory } from './images/image-memory';
import { largerImages, spareSubresources } from './images/image-size';
import { imageUsage } from './images/image-usage';
import { separateLayouts } from './images/separate-layouts';
import { swapchain } from './images/swapchain';
import { viewType } from './images/view-type';
import { views } from './images/views';
import { advancedBlend } from './pipelines/advanced-blend';
import { creation, pipelineCache } from './pipelines/creation';
import { dynamicBlend, dynamicState, staticState } from './pipelines/dynamic-state';
import { fixedState } from './pipelines/fixed-state';
import { libraries } from './pipelines/libraries';
import { noFragmentShader } from './pipelines/no-fragment-shader';
import { sampleLocations } from './pipelines/sample-locations';
import { shaderObjects } from './pipelines/shader-objects';
import { subgroups } from './pipelines/subgroups';
import { stages } from './primitives/stages';
import { topology } from './primitives/topology';
import { vertexInput } from './primitives/vertex-input';
import { PlanEditor, type Calls } from './plan-editor';
import { densityMap, densityMapAttachment } from './rates/density-map';
import { shadingRate, shadingRateAttachment } from './rates/shading-rate';
import { stageSettings } from './shaders/stage-settings';
import type { Variation } from './variation';

/**
 * In the order in which they apply. A route makes ordinary images, descriptor sets, whole pipelines and direct draws.
 * Variations that add to those come before the ones that take them apart.
 */
const VARIATIONS: Variation[] = [
  // Images and views
  separateLayouts,
  feedbackLoop,
  largerImages,
  viewType,
  spareSubresources,
  viewFormat,
  imageMemory,
  imageFormat,
  imageUsage,
  views,

  // Shaders
  stageSettings,

  // What pipelines hold, and what else is in a pass
  topology,
  stages,
  vertexInput,
  subgroups,
  fixedState,
  sampleLocations,
  noFragmentShader,
  advancedBlend,
  redraws,
  shadingRate,
  densityMap,
  viewAreas,
  alongside,
  setLayouts,
  descriptors,
  staticState,
  decoy,

  // How pipelines are made
  dynamicState,
  dynamicBlend,
  shaderObjects,
  libraries,
  libraryDecoy,
  creation,
  pipelineCache,

  // Command buffers
  drawCommand,
  bindFirst,
  bindBeforePass,
  newerCommands,
  inheritMapsFirst,
  batch,
  commandBuffers,
  commandPool,
  submission,

  // These have a submission of their own, which no other variation may alter
  shadingRateAttachment,
  densityMapAttachment,

  // A swapchain takes over an image as all the others have left it
  swapchain,
];

export function withVariations(builder: PlanBuilder, route: RouteName, calls: Calls): Call[] {
  const wanted = VARIATIONS.filter(({ isWanted }) => isWanted(builder.scenario));
  if (wanted.length === 0) return [...calls.objects, ...calls.commands];
  const plan = new PlanEditor(builder, route, calls);
  for (const { field, apply } of wanted) {
    plan.field = field;
    apply(plan);
  }
  return plan.finish();
}
