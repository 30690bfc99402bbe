import type { RouteName } from '../../case/case';
import { passesOf, type Scenario } from '../../scenario/scenario';
import { digest } from '../builder/objects';
import { afterStep, wire, type Commanded } from '../wiring';

/**
 * A digest of what lies behind the inputs of a case's draws. Cases share a shader that has inputs only if they agree
 * on it. A driver that leaves part of it out of its own cache key then fails the cases that vary it, and only those,
 * whatever ran before.
 */
export function wiringDigestOf(scenario: Scenario, route: RouteName): string {
  const draws = new Set<string>();
  for (const pass of passesOf(scenario)) {
    let commanded: Commanded = {};
    for (const step of pass.body) {
      commanded = afterStep(commanded, step);
      if (step.op !== 'draw' || step.reads.length === 0) continue;
      const inputs = wire(pass, commanded, step).inputs.map(({ index, format, target }) => {
        const hasLocation = target && commanded.locations?.[pass.color.indexOf(target)] !== 'unused';
        return `${index} ${format.name} ${hasLocation}`;
      });
      draws.add(`${!!pass.asSubpasses} ${inputs.sort().join()}`);
    }
  }
  return digest([route, ...draws].join(';')).slice(0, 8);
}
