// What a reader must know before trusting a run's counts. Every report says it in the same words.
import { describeChecks } from '../plan/checks';
import { type CaseResult, judgesLayer, type NewBuild, type RunResults } from '../runner/results';
import { groupBy } from '../common/groups';
import { oneLine, plural } from './text';

const isSkipped = ({ status }: CaseResult): boolean => status === 'skip';
const isReferenceRoute = ({ name }: CaseResult): boolean => /\.(subpass|sampled)$/.test(name);

/** A rule is not tried by the routes that do without local read, nor by cases that judge the layer, if it has others. */
export function skippedRules(cases: CaseResult[]): string[] {
  const wasSkipped = (members: CaseResult[]): boolean => {
    const ofDriver = members.filter((result) => !judgesLayer(result));
    const candidates = [ofDriver.filter((result) => !isReferenceRoute(result)), ofDriver];
    return (candidates.find(({ length }) => length > 0) ?? members).every(isSkipped);
  };
  const rules = groupBy(cases, (result) => result.rules).flatMap(([rule, members]) =>
    wasSkipped(members) ? [rule] : [],
  );
  return rules.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

function describeNewBuild({ part, build, checkedOn }: NewBuild): string {
  const isNewer = checkedOn.some((known) => build.localeCompare(known, 'en', { numeric: true }) > 0);
  const relation = isNewer ? 'newer than the build' : 'not the build';
  return `The ${part}, ${build}, is ${relation} on which the baseline was checked (${checkedOn.join('; ')}).`;
}

/** The likeliest cause of unexpected results, where nobody changed anything on purpose. */
export function newBuildNotices({ newBuilds = [], cases }: RunResults): string[] {
  if (newBuilds.length === 0 || cases.every(({ expected }) => expected)) return [];
  const advice =
    'The unexpected results may come from that alone. Once you have looked, "localread baseline" accepts them.';
  return [...newBuilds.map(describeNewBuild), advice].map(oneLine);
}

/** What the run did not test. */
export function untestedNotices({ cases, stopped, shard, checks }: RunResults): string[] {
  const rules = skippedRules(cases);
  const substituted = cases.filter(({ substitutes }) => substitutes).length;
  const withoutGolden = cases.filter(({ comparedWith }) => comparedWith).length;
  const where = shard && shard.count > 1 ? ' in this shard' : '';
  return [
    stopped && `Stopped early: ${stopped}`,
    cases.length > 0 && cases.every(isSkipped) && `Every case${where} was skipped.`,
    rules.length > 0 &&
      `Not tested${where}, as all their cases were skipped: ${plural(rules.length, 'rule')}, ${rules.join(', ')}.`,
    substituted > 0 && `${plural(substituted, 'case')} ran with another format, as the device lacks the usual one.`,
    withoutGolden > 0 &&
      `${plural(withoutGolden, 'case')} had no golden, so local read was compared with another route on the same device. That is the weaker check: it misses what both get wrong.`,
    describeChecks(checks) && `Partial checks: ${describeChecks(checks)}. A pass here is no full pass.`,
  ].flatMap((notice) => (notice ? [oneLine(notice)] : []));
}

export function allNotices(results: RunResults): string[] {
  return [...newBuildNotices(results), ...untestedNotices(results)];
}
