import type { Case } from '../case/case';
import { scenarioOf } from '../scenario/defaults';
import { passesOf, planeName, type Pass } from '../scenario/scenario';
import { withMaps, type AspectIndex, type Maps } from './maps';

/** The maps in force at a draw, with one entry for each attachment of its pass. */
export interface DrawMaps {
  step: number;
  attachments: { name: string; location: number | 'unused'; inputIndex: AspectIndex }[];
}

function entriesOf({ color, depthStencil }: Pass, { locations, inputs }: Maps): DrawMaps['attachments'] {
  const colors = color.map((target, place) => ({
    name: target?.image.name ?? '(null view)',
    location: locations[place] ?? 'unused',
    inputIndex: inputs.color[place] ?? 'unused',
  }));
  const aspects = depthStencil?.aspects.map((format) => ({
    name: planeName(depthStencil.image, format),
    location: 'unused' as const,
    inputIndex: format.aspect === 'depth' ? inputs.depth : inputs.stencil,
  }));
  return [...colors, ...(aspects ?? [])];
}

/** For reports, which draw the maps as a diagram. */
export function drawMaps(testCase: Case): DrawMaps[] {
  return passesOf(scenarioOf(testCase)).flatMap((pass) =>
    [...withMaps(pass)].flatMap(([step, maps]) =>
      step.op === 'draw' ? [{ step: step.at, attachments: entriesOf(pass, maps) }] : [],
    ),
  );
}
