// No compiler checks the options of a caller in JavaScript, and a misspelt `baseline` must not pass unnoticed.
import { inspect } from 'node:util';
import { TIERS } from '../catalogue/tiers';
import { CannotRun } from '../common/errors';
import { suggestion } from '../common/suggest';
import type { RunOptions } from './options';

type Kind = [description: string, fits: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string';
const isCount = (value: unknown): value is number => Number.isInteger(value) && Number(value) > 0;

const TEXT: Kind = ['a string', isText];
const TEXT_OR_FALSE: Kind = ['a string or false', (value) => isText(value) || value === false];
const FILES: Kind = ['an array of paths', (value) => Array.isArray(value) && value.every(isText)];
const FLAG: Kind = ['true or false', (value) => typeof value === 'boolean'];
const COUNT: Kind = ['a whole number above 0', isCount];
const CALLBACK: Kind = ['a function', (value) => typeof value === 'function'];

function isShard(value: unknown): boolean {
  const { index, count } = Object(value);
  return isCount(index) && isCount(count) && index <= count;
}

const KINDS: Record<keyof RunOptions, Kind> = {
  cases: ['an array', Array.isArray],
  caselist: FILES,
  tier: [`one of ${TIERS.join(', ')}`, (value) => TIERS.some((tier) => tier === value)],
  shard: ['{ index, count }, with an index from 1 to the count', isShard],
  driver: TEXT,
  device: TEXT,
  layer: TEXT_OR_FALSE,
  pixels: FLAG,
  trustProperties: FLAG,
  loader: TEXT,
  wrapper: TEXT,
  target: TEXT,
  agent: TEXT,
  reconnect: ['a whole number', (value) => value === 0 || isCount(value)],
  out: TEXT,
  baseline: TEXT_OR_FALSE,
  skips: FILES,
  flakes: FILES,
  jobs: ['a whole number from 1 to 1024', (value) => isCount(value) && value <= 1024],
  timeout: ['a number above 0', (value) => typeof value === 'number' && value > 0],
  maxFails: COUNT,
  resume: FLAG,
  compare: TEXT,
  signal: ['an AbortSignal', (value) => 'aborted' in Object(value)],
  onSetUp: CALLBACK,
  onStart: CALLBACK,
  onReport: CALLBACK,
  onResult: CALLBACK,
  onEnd: CALLBACK,
  onOutput: CALLBACK,
  onNotice: CALLBACK,
  onInterrupt: CALLBACK,
};

export function checkOptions(options: unknown): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new CannotRun(
      `the options must be an object, such as { cases: [FILE] }, not ${inspect(options, { depth: 0 })}`,
    );
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(KINDS, name))
      throw new CannotRun(`there is no option "${name}". ${suggestion(name, Object.keys(KINDS))}`);
    const [description, fits] = KINDS[name as keyof RunOptions];
    if (value !== undefined && !fits(value))
      throw new CannotRun(`the option "${name}" must be ${description}, not ${inspect(value, { depth: 0 })}`);
  }
}
