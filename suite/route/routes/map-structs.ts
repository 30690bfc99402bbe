import type { InputMap, Slot, SlotMap } from '../../case/case';
import type { Draw, Pass } from '../../scenario/scenario';
import type { Struct } from '../../plan/plan';
import { slotValue } from '../../plan/spelling';
import type { PassLink } from '../draw/state';
import type { Commanded } from '../wiring';

function explicit({ color }: Pass, map: SlotMap | undefined): Slot[] {
  return map ?? [...color.keys()];
}

export function locationInfo({ color }: Pass, map: SlotMap): Struct {
  return { colorAttachmentCount: color.length, pColorAttachmentLocations: map && map.map(slotValue) };
}

export function inputIndexInfo({ color }: Pass, { map, depth, stencil }: InputMap): Struct {
  return {
    colorAttachmentCount: color.length,
    pColorAttachmentInputIndices: map && map.map(slotValue),
    pDepthInputAttachmentIndex: depth === undefined ? null : slotValue(depth),
    pStencilInputAttachmentIndex: stencil === undefined ? null : slotValue(stencil),
  };
}

/** The structures to chain. A map that is absent has none. */
export function chainedMaps(pass: Pass, { locations, inputs }: Commanded): Pick<PassLink, 'locations' | 'inputs'> {
  return {
    locations:
      locations === undefined
        ? undefined
        : { type: 'VkRenderingAttachmentLocationInfo', ...locationInfo(pass, locations) },
    inputs: inputs && { type: 'VkRenderingInputAttachmentIndexInfo', ...inputIndexInfo(pass, inputs) },
  };
}

/** Both maps, with every array spelt out. */
export function spelledOut(pass: Pass, { locations, inputs }: Commanded): Required<Commanded> {
  return { locations: explicit(pass, locations), inputs: { ...inputs, map: explicit(pass, inputs?.map) } };
}

/** A pipeline repeats the maps that were set, and leaves out the structures of those that were not. */
export function pipelineMaps(
  pass: Pass,
  commanded: Commanded,
  { pipelineLocations, pipelineInputs, reads, colorCount }: Draw,
): Commanded {
  const full = spelledOut(pass, commanded);
  const needsInputs = commanded.inputs || reads.some(({ index = -1 }) => index >= pass.color.length);
  const locations =
    pipelineLocations === undefined ? (commanded.locations === undefined ? 'omit' : full.locations) : pipelineLocations;
  const inputs = pipelineInputs ?? (needsInputs ? full.inputs : 'omit');
  const cut = (map: SlotMap): SlotMap => map && map.slice(0, colorCount);
  return {
    locations: locations === 'omit' ? undefined : cut(locations),
    inputs: inputs === 'omit' ? undefined : { ...inputs, map: cut(inputs.map) },
  };
}
