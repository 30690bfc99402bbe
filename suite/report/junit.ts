import { type CaseResult, familyOf, isFailure, type RunResults } from '../runner/results';
import { briefCause, describeResult } from './failure';
import { countOf, groupBy } from './groups';
import { element, XML_DECLARATION, xmlText } from './xml';

/** JUnit has no word for a known failure. As `skipped` it neither breaks the build nor reads as a pass. */
function tagOf({ status, expected }: CaseResult): 'failure' | 'error' | 'skipped' | undefined {
  if (!expected) return status === 'crash' || status === 'timeout' ? 'error' : 'failure';
  return status === 'skip' || isFailure(status) ? 'skipped' : undefined;
}

function detailsOf(result: CaseResult): string {
  const tag = tagOf(result);
  const text = (): string => xmlText(describeResult(result, '.'));
  if (!tag) return result.status === 'warn' ? element('system-out', {}, text()) : '';
  const message = briefCause(result);
  if (tag !== 'skipped') return element(tag, { type: result.status, message }, text());
  return element(tag, {
    message: result.status === 'skip' ? (result.reason ?? '') : `known ${result.status}: ${message}`,
  });
}

function totals(cases: CaseResult[]): Record<string, string | number> {
  const count = (tag: string): number => countOf(cases, (result) => tagOf(result) === tag);
  const time = cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  return { tests: cases.length, failures: count('failure'), errors: count('error'), skipped: count('skipped'), time };
}

function lines(elements: string[]): string {
  return `\n${elements.join('\n')}\n`;
}

/** One test suite for each family. */
export function junitXml({ cases, device, layer }: RunResults): string {
  const facts = { device: device.name, driver: `${device.driverName} ${device.driverInfo}`, layer: layer.version };
  const properties = Object.entries(facts).map(([name, value]) => element('property', { name, value }));
  const suites = groupBy(cases, (result) => [`localread.${familyOf(result)}`]).map(([classname, members]) => {
    const tests = members.map((result) =>
      element('testcase', { classname, name: result.name, time: result.seconds }, detailsOf(result)),
    );
    const content = lines([element('properties', {}, properties.join('')), ...tests]);
    return element('testsuite', { name: classname, ...totals(members) }, content);
  });
  return `${XML_DECLARATION}\n${element('testsuites', { name: 'localread', ...totals(cases) }, lines(suites))}\n`;
}
