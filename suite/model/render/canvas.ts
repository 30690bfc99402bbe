import type { Rectangle } from '../../case/case';
import { initialValueOf, patternPlane, placeInClearValue } from '../../scenario/contents';
import { planeName, shapeOf, type Pass, type Resource, type Scenario } from '../../scenario/scenario';
import type { TexelFormat } from '../../formats/format';
import { blankPlane, UNDEFINED, type Plane } from '../../formats/plane';
import { storeValue, texelAt } from './texels';

export interface Region {
  rect: Rectangle;
  layers: number[];
}

export function forEachRow({ rect, layers }: Region, visit: (y: number, layer: number) => void): void {
  for (const layer of layers) for (let y = rect[1]; y < rect[1] + rect[3]; y++) visit(y, layer);
}

/** Visits the entries of a region, in runs that lie together. */
function forEachRun(plane: Plane, { rect, layers }: Region, visit: (start: number, end: number) => void): void {
  const { length } = plane.format.channels;
  const [left, top, width, height] = rect;
  const rowsInRun = width === plane.width ? height : 1;
  for (const layer of layers) {
    for (let sample = 0; sample < plane.samples; sample++) {
      for (let y = top; y < top + height; y += rowsInRun) {
        const start = texelAt(plane, left, y, layer, sample) * length;
        visit(start, start + width * rowsInRun * length);
      }
    }
  }
}

export function fill(plane: Plane, region: Region, value: number[]): void {
  const { aspect, channels } = plane.format;
  forEachRun(plane, region, (start, end) => {
    channels.forEach((channel, place) => {
      storeValue(plane, start + place, channel, value[placeInClearValue(aspect, channel)]);
    });
    for (let done = channels.length; start + done < end; done *= 2) {
      const sourceEnd = Math.min(start + done, end - done);
      plane.codes.copyWithin(start + done, start, sourceEnd);
      plane.slack.copyWithin(start + done, start, sourceEnd);
    }
  });
}

export function forget(plane: Plane, region: Region): void {
  forEachRun(plane, region, (start, end) => {
    plane.codes.fill(0, start, end);
    plane.slack.fill(UNDEFINED, start, end);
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

  /** Spares a plane its starting contents, if nothing has used them and all of them are about to be replaced. */
  prepareToReplace(image: Resource, format: TexelFormat, { rect, layers }: Region): void {
    const { width, height } = this.scenario;
    if (rect[2] < width || rect[3] < height || layers.length < this.scenario.layers) return;
    const name = planeName(image, format);
    if (!this.planes.has(name)) this.planes.set(name, blankPlane(shapeOf(this.scenario, image, format)));
  }

  get width(): number {
    return this.scenario.width;
  }

  /** Where a layer and sample start in each attachment of a pass. */
  firstTexelOf({ samples }: Pass, layer: number, sample: number): number {
    return (layer * samples + sample) * this.scenario.height * this.scenario.width;
  }

  private initialPlane(resource: Resource, format: TexelFormat): Plane {
    const shape = shapeOf(this.scenario, resource, format);
    if (resource.kind !== 'attachment' || resource.initial === 'pattern') return patternPlane(shape);
    const plane = blankPlane(shape);
    if (resource.initial === 'undefined') plane.slack.fill(UNDEFINED);
    else fill(plane, this.wholeOf(plane), initialValueOf(resource));
    return plane;
  }
}
