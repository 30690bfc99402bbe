import { listCases, type SelectionOptions } from '../../../suite/index';
import { casesNamed } from '../options';

export function list(selectors: string[], options: SelectionOptions): number {
  const names = listCases({ ...options, ...casesNamed(selectors) });
  process.stdout.write(names.map((name) => `${name}\n`).join(''));
  return 0;
}
