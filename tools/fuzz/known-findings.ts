// What sets off each bug in docs/driver-findings.md. A predicate may be wider than its bug, but not narrower.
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
];

/** `driver` is a stack's name for it, so only the bundled drivers have any. */
export function knownFindingsOf(driver: string): KnownFinding[] {
  return KNOWN_FINDINGS.filter(({ drivers }) => drivers.includes(driver));
}
