import { checksLeftOut } from '../plan/checks';
import { type CaseResult, familyOf, isFailure, judgesLayer, type RunResults } from '../runner/results';
import { briefCause, describeResult } from './failure';
import { countOf, groupBy } from '../common/groups';
import { allNotices } from './notices';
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

function totals(cases: CaseResult[], moreErrors = 0): Record<string, string | number> {
  const count = (tag: string): number => countOf(cases, (result) => tagOf(result) === tag);
  const time = cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  const [tests, errors] = [cases.length + moreErrors, count('error') + moreErrors];
  return { tests, failures: count('failure'), errors, skipped: count('skipped'), time };
}

function lines(elements: string[]): string {
  return `\n${elements.join('\n')}\n`;
}

function propertiesOf(results: RunResults, judges: string): string {
  const { device, layer, checks } = results;
  const facts = [
    ['device', device.name],
    ['driver', `${device.driverName} ${device.driverInfo}`],
    ['layer', layer.version],
    ['judges', judges],
    ...Object.entries(checks).map(([check, isMade]) => [`checks.${check}`, String(isMade)]),
  ];
  return element('properties', {}, facts.map(([name, value]) => element('property', { name, value })).join(''));
}

/** What the run says of itself: an error if it did not finish, and its notices. */
function runSuiteOf(results: RunResults): string[] {
  const { stopped, cases } = results;
  const notices = allNotices(results).join('\n');
  if (!notices) return [];
  const name = 'localread.run';
  const message = `the run did not finish: ${stopped}`;
  const advice = `${message}\nThis report holds ${cases.length} of its results. Add --resume to run the rest.`;
  const error = element('error', { type: 'unfinished', message }, xmlText(advice));
  const tests = stopped ? [element('testcase', { classname: name, name: `${name}.finished`, time: 0 }, error)] : [];
  const content = lines([...tests, element('system-out', {}, xmlText(notices))]);
  return [element('testsuite', { name, ...totals([], tests.length) }, content)];
}

/** One test suite for each family, and another for those of its results that judge the layer. */
export function junitXml(results: RunResults): string {
  const { cases, checks, stopped } = results;
  // CI systems show names, and seldom properties.
  const partial = checksLeftOut(checks)
    .map((check) => ` (no ${check})`)
    .join('');
  const classOf = (result: CaseResult): string => `localread.${familyOf(result)}${partial}`;
  const suiteOf = (result: CaseResult): string[] => [
    classOf(result) + (judgesLayer(result) ? ' (judges the layer)' : ''),
  ];
  const suites = groupBy(cases, suiteOf).map(([name, members]) => {
    const tests = members.map((result) =>
      element('testcase', { classname: classOf(result), name: result.name, time: result.seconds }, detailsOf(result)),
    );
    const properties = propertiesOf(results, judgesLayer(members[0]) ? 'layer' : 'driver');
    return element('testsuite', { name, ...totals(members) }, lines([properties, ...tests]));
  });
  const all = { name: `localread${partial}`, ...totals(cases, stopped ? 1 : 0) };
  return `${XML_DECLARATION}\n${element('testsuites', all, lines([...runSuiteOf(results), ...suites]))}\n`;
}
