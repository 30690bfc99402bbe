// Wrong maps in places where they must have no effect.
import type { Call, Struct, Value } from '../../../plan/plan';
import { chain, chained, listOf } from '../../../plan/structs';
import { bindsGraphics, isDraw } from '../command-state';
import { isUnderTest, replaceDraws } from '../draws';
import { bindingOf, createPipeline, dropUnusedPipelines, placed } from '../pipelines/rebind';
import { beside, type PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { continuesPass, inheritanceIn } from './secondaries';

const LOCATIONS = 'VkRenderingAttachmentLocationInfo';

/** Locations that differ from those of a pipeline or a secondary wherever the pass has two attachments. */
export function misplacedLocations(info: Struct): Struct {
  const formats = listOf(info.pNext).find((link) => 'pColorAttachmentFormats' in link)?.pColorAttachmentFormats;
  const given = chained(info, LOCATIONS)?.pColorAttachmentLocations ?? [...listOf(formats).keys()];
  const [first, ...others] = listOf<Value>(given);
  const pColorAttachmentLocations = first === undefined ? [] : [...others, first];
  return { type: LOCATIONS, colorAttachmentCount: pColorAttachmentLocations.length, pColorAttachmentLocations };
}

function bindDecoyPipelines(plan: PlanEditor): void {
  if (plan.build.pipelines === 'shader_objects') return;
  const firstOfStep = new Map<string | undefined, Call[]>();
  replaceDraws(plan, (drawCall) => {
    const { call, pipeline, state } = drawCall;
    const real = state.last(call, 'vkCmdBindPipeline');
    if (!real || firstOfStep.has(call.tag) || !isUnderTest(plan, drawCall)) return undefined;
    const decoy = structuredClone(pipeline);
    chain(decoy, misplacedLocations(pipeline));
    firstOfStep.set(call.tag, placed(call, [...bindingOf(createPipeline(plan, decoy)), real]));
  });
  // A step may bind further pipelines after its first draw, and those stay.
  const undrawn = new Set(firstOfStep.keys());
  plan.replaceCommands((call) => {
    const binds = firstOfStep.get(call.tag) ?? [];
    firstOfStep.delete(call.tag);
    if (isDraw(call)) undrawn.delete(call.tag);
    return undrawn.has(call.tag) && bindsGraphics(call, 'Pipeline') ? binds : [...binds, call];
  });
}

export const decoy = variation('decoy', (plan, where) => {
  if (where === 'pipeline') bindDecoyPipelines(plan);
  plan.replaceCommands((call) => {
    const inheritance = inheritanceIn(call);
    if (!inheritance) return undefined;
    if (where === 'inheritance' && !continuesPass(call))
      chain(inheritance, { type: LOCATIONS, pColorAttachmentLocations: [1, 2, 0] });
    if (where !== 'recording' || !continuesPass(call)) return undefined;
    const earlier = structuredClone(call);
    chain(inheritanceIn(earlier) ?? {}, misplacedLocations(inheritance));
    return [earlier, beside(call, 'vkEndCommandBuffer'), beside(call, 'vkResetCommandBuffer'), call];
  });
});

function subsetsOf(library: Struct): string {
  return String(chained(library, 'VkGraphicsPipelineLibraryCreateInfoEXT')?.flags);
}

/** Gives each fragment shader library the wrong locations, which only the output library may set. It follows `libraries`. */
export const libraryDecoy = variation('decoy', (plan, where) => {
  if (where !== 'library' || !plan.build.pipelines?.endsWith('libraries')) return;
  for (const linked of plan.graphicsPipelines()) {
    const libraries = listOf<string>(chained(linked, 'VkPipelineLibraryCreateInfoKHR')?.pLibraries);
    const [shader, output] = ['FRAGMENT_SHADER', 'FRAGMENT_OUTPUT'].map((subset) =>
      libraries.findIndex((library) => subsetsOf(plan.infoOf(library)).includes(subset)),
    );
    if (shader === output) continue;
    // A copy, as pipelines with other locations may share the library.
    const misled = structuredClone(plan.infoOf(libraries[shader]));
    chain(misled, misplacedLocations(plan.infoOf(libraries[output])));
    libraries[shader] = createPipeline(plan, misled, 'fragment_shader');
  }
  dropUnusedPipelines(plan);
});
