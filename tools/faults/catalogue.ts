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
  /** Set for a fault of hardware, which fires only on one fast path. */
  mechanism?: string;
  description: string;
}

/** A mode of the layer that imitates a correct driver. */
export interface Control {
  name: string;
  description: string;
}

/** The layer's sources are the only list of faults and of profiles. */
function listed(...args: string[]): string[][] {
  const lines = runProgram(path.join(ensureFaultLayer(), 'list-faults'), args).trim().split('\n');
  return lines.map((line) => line.split('\t'));
}

export function allFaults(): Fault[] {
  return listed().map(([name, driver, rules, mechanism, description]) => ({
    name,
    driver,
    rules: rules.split(' '),
    mechanism: mechanism || undefined,
    description,
  }));
}

export function allControls(): Control[] {
  return [
    { name: 'none', description: 'The layer with no fault. No status may change.' },
    { name: 'unusual', description: 'Takes every liberty that the specification gives in drawing.' },
    ...listed('profiles').map(([name, description]) => ({ name, description })),
  ];
}

export function requireControl(name: string): void {
  const known = allControls().map((control) => control.name);
  if (!known.includes(name)) throw new CannotRun(`no control is named "${name}". ${suggestion(name, known)}`);
}

export function groupOf({ rules }: Fault): string {
  return rules[0].split('-')[0];
}

export function labelOf({ name, rules }: Fault): string {
  return `${rules[0].padEnd(7)}${name.padEnd(34)} `;
}

/** A selector is a fault's name, a group of rules such as LOC, a mechanism, or `hardware`. With none, every fault is selected. */
export function selectFaults(faults: Fault[], selectors: string[]): Fault[] {
  const namesOf = (fault: Fault): string[] => [
    fault.name,
    groupOf(fault),
    ...(fault.mechanism ? [fault.mechanism, 'hardware'] : []),
  ];
  const known = faults.flatMap(namesOf);
  const unknown = selectors.find((selector) => !known.includes(selector));
  if (unknown !== undefined) {
    throw new CannotRun(`no fault or group is named "${unknown}". ${suggestion(unknown, known)}`);
  }
  return faults.filter((fault) => selectors.length === 0 || namesOf(fault).some((name) => selectors.includes(name)));
}
