import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { suggestion } from '../../suite/common/suggest';
import { runProgram } from '../../suite/stack/setup/programs';
import { ensureFaultLayer } from './layer-build';

export interface Fault {
  name: string;
  /** The bundled driver that it breaks. */
  driver: string;
  /** The first is the rule that it breaks. The rest describe where it does so. */
  rules: string[];
  description: string;
}

/** The layer's sources are the only list of faults. */
export function allFaults(): Fault[] {
  const lines = runProgram(path.join(ensureFaultLayer(), 'list-faults'), []).trim().split('\n');
  return lines.map((line) => {
    const [name, driver, rules, description] = line.split('\t');
    return { name, driver, rules: rules.split(' '), description };
  });
}

export function groupOf({ rules }: Fault): string {
  return rules[0].split('-')[0];
}

/** Each selector is a fault's name or a group of rules, such as LOC. With none, every fault is selected. */
export function selectFaults(faults: Fault[], selectors: string[]): Fault[] {
  const namesOf = (fault: Fault): string[] => [fault.name, groupOf(fault)];
  const known = faults.flatMap(namesOf);
  const unknown = selectors.find((selector) => !known.includes(selector));
  if (unknown !== undefined) {
    throw new CannotRun(`no fault or group is named "${unknown}". ${suggestion(unknown, known)}`);
  }
  return faults.filter((fault) => selectors.length === 0 || namesOf(fault).some((name) => selectors.includes(name)));
}
