// Custom sample locations that are the standard ones. Drivers may then keep depth in another way.
import type { Struct } from '../../../plan/plan';
import { keepsPasses } from '../../../catalogue/job';
import { chain } from '../../../plan/structs';
import { passesOf } from '../../../scenario/scenario';
import { sampleLocations as standardLocations } from '../../../scenario/shapes';
import { addCreateFlags, plannedImages } from '../images/planned-image';
import { variation } from '../variation';

function locationsInfo(samples: number): Struct {
  return {
    sampleLocationsPerPixel: samples,
    sampleLocationGridSize: { width: 1, height: 1 },
    pSampleLocations: standardLocations(samples).map(([x, y]) => ({ x, y })),
  };
}

export const sampleLocations = variation('sampleLocations', (plan) => {
  if (!keepsPasses(plan.route)) return;
  const { scenario } = plan;
  const isOdd = passesOf(scenario).some(
    ({ asSubpasses, targets }) => asSubpasses || targets.some(({ image }) => image.singleSampled),
  );
  if (isOdd || scenario.attachments.some(({ samples }) => samples > 8))
    plan.refuse('It takes dynamic passes whose images have all their samples, and at most 8. Remove the field.');
  for (const pipeline of plan.graphicsPipelines()) {
    const multisample = pipeline.pMultisampleState as Struct;
    chain(multisample, {
      type: 'VkPipelineSampleLocationsStateCreateInfoEXT',
      sampleLocationsEnable: true,
      sampleLocationsInfo: locationsInfo(Number(multisample.rasterizationSamples)),
    });
  }
  for (const planned of plannedImages(plan)) {
    const { format, samples } = planned.image;
    if (!format.aspects.some(({ aspect }) => aspect === 'depth')) continue;
    addCreateFlags(planned, 'sample_locations_compatible_depth_ext');
    // A change of layout that is not told of the locations leaves depth undefined.
    for (const barrier of planned.barriers)
      chain(barrier, { type: 'VkSampleLocationsInfoEXT', ...locationsInfo(samples) });
  }
});
