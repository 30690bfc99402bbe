import type { Rectangle } from '../../case/case';
import { ownClearValue, patternPlane, placeInClearValue } from '../../scenario/contents';
import { planeName, shapeOf, type Pass, type Resource, type Scenario } from '../../scenario/scenario';
import type { TexelFormat } from '../../formats/format';
import { blankPlane, UNDEFINED, type Plane } from '../../formats/plane';
import { storeValue, texelAt } from './texels';

export interface Region {
  rect: Rectangle;
  layers: number[];
}

export function forEachPixel({ rect, layers }: Region, visit: (x: number, y: number, layer: number) => void): void {
  const [left, top, width, height] = rect;
  for (const layer of layers) {
    for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) visit(x, y, layer);
  }
}

function forEachTexel(plane: Plane, region: Region, visit: (firstEntry: number) => void): void {
  forEachPixel(region, (x, y, layer) => {
    for (let sample = 0; sample < plane.samples; sample++) {
      visit(texelAt(plane, x, y, layer, sample) * plane.format.channels.length);
    }
  });
}

export function fill(plane: Plane, region: Region, value: number[]): void {
  const { aspect, channels } = plane.format;
  const texel = blankPlane({ ...plane, width: 1, height: 1, layers: 1, samples: 1 });
  channels.forEach((channel, place) => {
    storeValue(texel, place, channel, value[placeInClearValue(aspect, channel)]);
  });
  forEachTexel(plane, region, (firstEntry) => {
    for (let place = 0; place < channels.length; place++) {
      plane.codes[firstEntry + place] = texel.codes[place];
      plane.slack[firstEntry + place] = texel.slack[place];
    }
  });
}

export function forget(plane: Plane, region: Region): void {
  const { length } = plane.format.channels;
  forEachTexel(plane, region, (firstEntry) => {
    plane.codes.fill(0, firstEntry, firstEntry + length);
    plane.slack.fill(UNDEFINED, firstEntry, firstEntry + length);
  });
}

/** The contents of every resource of a scenario. */
export class Canvas {
  private readonly planes = new Map<string, Plane>();

  constructor(private readonly scenario: Scenario) {}

  planeOf(resource: Resource, format: TexelFormat = resource.format.aspects[0]): Plane {
    const name = planeName(resource, format);
    const plane = this.planes.get(name) ?? this.initialPlane(resource, format);
    this.planes.set(name, plane);
    return plane;
  }

  planesOf(resource: Resource): Plane[] {
    return resource.format.aspects.map((format) => this.planeOf(resource, format));
  }

  wholeOf({ width, height, layers }: Plane): Region {
    return { rect: [0, 0, width, height], layers: Array.from({ length: layers }, (_, layer) => layer) };
  }

  regionIn({ viewMask }: Pass, rect: Rectangle): Region {
    const layers = Array.from({ length: this.scenario.layers }, (_, layer) => layer);
    return { rect, layers: layers.filter((layer) => viewMask === 0 || viewMask & (1 << layer)) };
  }

  /** Where a sample lies in each attachment of a pass. */
  texelIn({ samples }: Pass, { x, y, layer }: { x: number; y: number; layer: number }, sample: number): number {
    return ((layer * samples + sample) * this.scenario.height + y) * this.scenario.width + x;
  }

  private initialPlane(resource: Resource, format: TexelFormat): Plane {
    const shape = shapeOf(this.scenario, resource, format);
    if (resource.kind !== 'attachment' || resource.initial === 'pattern') return patternPlane(shape);
    const plane = blankPlane(shape);
    if (resource.initial === 'undefined') plane.slack.fill(UNDEFINED);
    else fill(plane, this.wholeOf(plane), ownClearValue(resource.name, resource.format, 'initial'));
    return plane;
  }
}
