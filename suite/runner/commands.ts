// The commands that a result or a cause offers for pasting into a shell.
import path from 'node:path';
import { shellWord } from '../common/shell';
import { type CaseResult, routeOf } from './results';

/** Where these commands write, so that they leave the results that they came from. */
const RERUN_FOLDER = 'rerun';

/** A word may be quoted for either kind of shell, and then hold anything. */
const RERUN = /^(.+?) run ((?:(?:'[^']*'|"[^"]*"|\\.|[^\s'"\\])+ )+?)--no-baseline(?: |$)/;

/** What the user types for `localread`, going by how this process was started. */
export function programAsTyped(): string {
  const isNpmScript = ['start', 'test'].includes(process.env.npm_lifecycle_event ?? '');
  return isNpmScript && process.env.npm_package_name === 'localread' ? 'npm start --' : 'npx localread';
}

export function rerunCommand(selector: string, stackArguments: string[], outFolder: string): string {
  const words = [selector, ...stackArguments, '--no-baseline', '--out', path.join(outFolder, RERUN_FOLDER)];
  return [programAsTyped(), 'run', ...words.map(shellWord)].join(' ');
}

/**
 * Another command on the case of a result, with the same options. They are taken from the command that runs it alone,
 * which stored results of every release have.
 */
export function commandOn({ name, command = '' }: CaseResult, verb: string, outFolder: string): string | undefined {
  const [, program, caseAndOptions] = RERUN.exec(command) ?? [];
  if (!program) return undefined;
  const isNamed = caseAndOptions.startsWith(`${name} `);
  const route = isNamed ? [] : ['--route', routeOf({ name })];
  return [program, verb, caseAndOptions.trimEnd(), ...route, '--out', shellWord(outFolder)].join(' ');
}
