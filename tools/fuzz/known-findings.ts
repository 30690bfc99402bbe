// What sets off each bug in docs/driver-findings.md. A predicate may be wider than its bug, but not narrower.
import { entryFor } from '../../suite/case/resolve-pass';
import { targetOfLocation } from '../../suite/model/maps';
import type { CaseView, DrawView } from './view';

export interface KnownFinding {
  /** As in docs/driver-findings.md and the baselines. */
  id: string;
  drivers: string[];
  isTriggeredBy(view: CaseView): boolean;
}

const inSomeDraw =
  (test: (draw: DrawView, view: CaseView) => boolean) =>
  (view: CaseView): boolean =>
    view.draws.some((draw) => test(draw, view));

const KNOWN_FINDINGS: KnownFinding[] = [
  {
    id: 'lavapipe-null-locations',
    drivers: ['lavapipe'],
    isTriggeredBy: ({ dynamicPasses }) =>
      dynamicPasses.some(({ body }) => body.some((step) => step.op === 'locations' && step.map === null)),
  },
  {
    id: 'lavapipe-high-location',
    drivers: ['lavapipe'],
    isTriggeredBy: inSomeDraw(
      ({ route, pass, outputs }) =>
        route === 'dynamic' && outputs.some(({ write }) => write.location >= pass.color.length),
    ),
  },
  {
    id: 'lavapipe-shader-object-input',
    drivers: ['lavapipe'],
    isTriggeredBy: inSomeDraw(
      ({ route, draw }, { build }) =>
        route === 'dynamic' &&
        build.pipelines === 'shader_objects' &&
        draw.reads.some(({ index }) => index !== undefined),
    ),
  },
  {
    id: 'lavapipe-layered-read',
    drivers: ['lavapipe', 'lavapipe-next'],
    isTriggeredBy: inSomeDraw(({ pass, sources }, { layers }) => layers > 1 && !pass.viewMask && sources.length > 0),
  },
  {
    id: 'lavapipe-snorm-alpha',
    drivers: ['lavapipe', 'lavapipe-next'],
    isTriggeredBy: ({ attachments }) => attachments.some(({ format }) => /^a2.*snorm/.test(format.name)),
  },
  {
    id: 'swiftshader-read-without-location',
    drivers: ['swiftshader'],
    isTriggeredBy: inSomeDraw(
      ({ route, pass, maps, sources }) =>
        route === 'dynamic' &&
        sources.some(({ target }) => target && maps.locations[pass.color.indexOf(target)] === 'unused'),
    ),
  },
  {
    id: 'swiftshader-null-locations',
    drivers: ['swiftshader'],
    isTriggeredBy: inSomeDraw(({ route, draw }) => route === 'dynamic' && draw.pipelineLocations === null),
  },
  {
    id: 'swiftshader-no-index',
    drivers: ['swiftshader'],
    isTriggeredBy: inSomeDraw(
      ({ route, draw }) => route === 'dynamic' && draw.reads.some(({ index }) => index === undefined),
    ),
  },
  {
    id: 'lavapipe-multisample-scissor',
    drivers: ['lavapipe', 'lavapipe-next'],
    isTriggeredBy: inSomeDraw(
      ({ pass, draw: { scissor } }, { width, height }) => pass.samples > 1 && scissor[2] * scissor[3] < width * height,
    ),
  },
  {
    id: 'swiftshader-read-only-input',
    drivers: ['swiftshader'],
    isTriggeredBy: inSomeDraw(({ route, sources }) => route === 'dynamic' && sources.some(({ target }) => !target)),
  },
  {
    id: 'swiftshader-integer-coverage',
    drivers: ['swiftshader'],
    isTriggeredBy: inSomeDraw(
      ({ draw, pass, maps }) =>
        !!draw.alphaToCoverage && !!targetOfLocation(pass, maps, 0)?.image.format.aspects[0].shaderType.endsWith('int'),
    ),
  },
  {
    id: 'swiftshader-no-output',
    drivers: ['swiftshader'],
    isTriggeredBy: inSomeDraw(({ route, draw, pass, maps }) =>
      maps.locations.some(
        (location, place) =>
          route === 'dynamic' &&
          location !== 'unused' &&
          entryFor(draw.mask, pass.color[place]?.image.name ?? 'unused') &&
          !draw.writes.some((write) => write.location === location),
      ),
    ),
  },
  {
    id: 'swiftshader-packed-srgb-blend',
    drivers: ['swiftshader'],
    isTriggeredBy: inSomeDraw(({ draw, outputs }) =>
      outputs.some(
        ({ target: { image } }) => image.format.name === 'a8b8g8r8_srgb_pack32' && entryFor(draw.blend, image.name),
      ),
    ),
  },
  {
    id: 'swiftshader-partial-depth-resolve',
    drivers: ['swiftshader'],
    isTriggeredBy: ({ passes, layers }) => layers > 1 && passes.some(({ depthStencil }) => depthStencil?.resolve),
  },
  {
    id: 'lavapipe-resolve-outside-views',
    drivers: ['lavapipe', 'lavapipe-next'],
    isTriggeredBy: ({ passes }) =>
      passes.some(
        ({ viewMask, targets }) => (viewMask & (viewMask + 1)) !== 0 && targets.some(({ resolve }) => resolve),
      ),
  },
];

/** `driver` is a stack's name for it, so only the bundled drivers have any. */
export function knownFindingsOf(driver: string): KnownFinding[] {
  return KNOWN_FINDINGS.filter(({ drivers }) => drivers.includes(driver));
}
