import type { StackChoice } from './choice';
import { manifestsOfEnvironment } from './manifests';

type Options = StackChoice & { timeout?: number };

const FLAGS: Record<keyof Options, string> = {
  driver: 'driver',
  device: 'device',
  layer: 'layer',
  pixels: 'pixels',
  trustProperties: 'trust-properties',
  loader: 'loader',
  wrapper: 'wrapper',
  target: 'target',
  agent: 'agent',
  reconnect: 'reconnect',
  timeout: 'timeout',
};

/** The options that bear on a case's result, as they are typed, for the command that runs it again. */
export function stackArguments(options: Options): string[] {
  // The command may be pasted into a shell that lacks the variable.
  const manifests = options.target === undefined ? manifestsOfEnvironment() : [];
  const values = { ...options, driver: options.driver ?? (manifests.length === 1 ? manifests[0] : undefined) };
  return Object.entries(FLAGS).flatMap(([name, flag]) => {
    const value = values[name as keyof Options];
    if (name === 'trustProperties') return value ? [`--${flag}`] : [];
    if (value === false) return [`--no-${flag}`];
    return typeof value === 'string' || Number.isFinite(value) ? [`--${flag}`, String(value)] : [];
  });
}

/** A debugger has one terminal, and its user takes their time. */
export function withWrapperDefaults<Given extends Options & { jobs?: number }>(options: Given): Given {
  return options.wrapper ? { ...options, jobs: options.jobs ?? 1, timeout: options.timeout ?? Infinity } : options;
}
