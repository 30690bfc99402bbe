import type { InputMap, Slot, SlotMap } from '../../case/case';
import { stepError, type CasePath } from '../../case/case-error';
import type { Draw, Pass } from '../../scenario/scenario';
import { inputIndicesOf, spelledOut, type AspectIndex, type Maps } from '../maps';

export function firstRepeat<Item>(items: Item[]): number {
  return items.findIndex((item, place) => item !== 'unused' && items.indexOf(item) < place);
}

function checkSlots(pass: Pass, step: { at: number }, map: SlotMap, what: string, field: CasePath): void {
  if (!map) return;
  if (map.length !== pass.color.length) {
    const message = `The map has ${map.length} entries, but the pass has ${pass.color.length} colour attachments.`;
    throw stepError(step, `${message} Give each an entry, with "unused" for those that have no ${what}.`, ...field);
  }
  const repeat = firstRepeat(map);
  if (repeat >= 0) {
    throw stepError(
      step,
      `Duplicate ${what} ${map[repeat]}. Give each attachment its own, or "unused".`,
      ...field,
      repeat,
    );
  }
}

export function checkLocations(pass: Pass, step: { at: number }, map: SlotMap, field: CasePath = ['map']): void {
  checkSlots(pass, step, map, 'location', field);
}

export function checkInputs(pass: Pass, step: { at: number }, inputs: InputMap, field: CasePath = []): void {
  checkSlots(pass, step, inputs.map, 'input index', [...field, 'map']);
  for (const aspect of ['depth', 'stencil'] as const) {
    const index = inputs[aspect];
    if (typeof index === 'number' && spelledOut(pass, inputs.map).includes(index)) {
      throw stepError(
        step,
        `A colour attachment has input index ${index} too. Give ${aspect} another.`,
        ...field,
        aspect,
      );
    }
  }
}

function checkPipelineLocations(pass: Pass, maps: Maps, draw: Draw, given: SlotMap): void {
  checkLocations(pass, draw, given, ['pipelineLocations']);
  if (spelledOut(pass, given).some((location: Slot, place) => location !== maps.locations[place])) {
    const message = `The pipeline's locations differ from the command buffer's [${maps.locations.join(', ')}] (VUID 09548).`;
    throw stepError(draw, `${message} Make them agree.`, 'pipelineLocations');
  }
}

function checkPipelineInputs(pass: Pass, maps: Maps, draw: Draw, given: InputMap): void {
  checkInputs(pass, draw, given, ['pipelineInputs']);
  const flattened = ({ color, depth, stencil }: Maps['inputs']): AspectIndex[] => [...color, depth, stencil];
  const inCommands = flattened(maps.inputs);
  const isRead = (index: AspectIndex): boolean => draw.reads.some((read) => (read.index ?? 'no_index') === index);
  const disagrees = flattened(inputIndicesOf(pass, given)).some(
    (index, place) => index !== inCommands[place] && (isRead(index) || isRead(inCommands[place])),
  );
  if (disagrees) {
    const message = 'The pipeline and the command buffer disagree on an input index that is read (VUID 09549).';
    throw stepError(draw, `${message} Make them agree.`, 'pipelineInputs');
  }
}

export function checkPipelineMaps(pass: Pass, maps: Maps, draw: Draw): void {
  const { pipelineLocations: locations, pipelineInputs: inputs } = draw;
  if (locations !== undefined) checkPipelineLocations(pass, maps, draw, locations === 'omit' ? null : locations);
  if (inputs !== undefined) checkPipelineInputs(pass, maps, draw, inputs === 'omit' ? { map: null } : inputs);
  if (inputs === 'omit' && draw.reads.some(({ index = -1 }) => index >= pass.color.length)) {
    const message = 'An input index beyond the colour attachments needs the structure (VUID 09652). Remove this field.';
    throw stepError(draw, message, 'pipelineInputs');
  }
}
