import type { Case, RouteName } from '../case/case';
import { keepsPasses, routesOf } from '../catalogue/job';
import { scenarioOf } from '../scenario/defaults';
import { passesOf, type Draw, type Pass, type Scenario } from '../scenario/scenario';
import { effectsOf, type Effects } from './effects';
import { withMaps, type Maps } from './maps';

export interface DrawView extends Effects {
  draw: Draw;
  pass: Pass;
  maps: Maps;
  /** The route of the draw's pass, which `asSubpasses` can change. */
  route: RouteName;
}

/** A valid case with one route, laid out for questions about what it does. */
export interface CaseView extends Scenario {
  route: RouteName;
  passes: Pass[];
  /** Those that use local read or tile images. */
  dynamicPasses: Pass[];
  draws: DrawView[];
}

export function viewOf(
  testCase: Case,
  scenario: Scenario = scenarioOf(testCase),
  route: RouteName = routesOf(testCase)[0],
): CaseView {
  const passes = passesOf(scenario);
  const routeOf = (pass: Pass): RouteName => (route === 'dynamic' && pass.asSubpasses ? 'subpass' : route);
  const draws = passes.flatMap((pass) =>
    [...withMaps(pass)].flatMap(([draw, maps]) =>
      draw.op === 'draw' ? [{ draw, pass, maps, route: routeOf(pass), ...effectsOf(pass, maps, draw) }] : [],
    ),
  );
  return { ...scenario, route, passes, dynamicPasses: passes.filter((pass) => keepsPasses(routeOf(pass))), draws };
}
