// How far the rules behind a case bind one driver. Some are newer than it, and some are stated better than others.
import { unlessRefused } from '../case/case-error';
import { findRule, type Rule } from '../case/rules';
import type { Job } from '../catalogue/job';
import { dependentLayers, reliancesOf } from '../model/reliance';
import { viewOf, type CaseView } from '../model/view';
import type { Capabilities, DeviceIdentity } from '../plan/device';
import type { Scenario } from '../scenario/scenario';
import type { Mismatch } from './verdict';

const DEPTH_STENCIL_PROPERTY = 'dynamicRenderingLocalReadDepthStencilAttachments';
const MULTISAMPLE_PROPERTY = 'dynamicRenderingLocalReadMultisampledAttachments';

/** The local read properties that a device has, being of Vulkan 1.4, and reports as false. */
export function falseProperties({ limits }: Pick<Capabilities, 'limits'>): string[] {
  return [DEPTH_STENCIL_PROPERTY, MULTISAMPLE_PROPERTY].filter((name) => name in limits && !limits[name]);
}

/** Those of the false properties that disclaim a read of the case. */
function disclaiming({ draws }: CaseView, properties: string[]): string[] {
  const read = draws.flatMap(({ route, sources }) => (route === 'dynamic' ? sources.map(({ image }) => image) : []));
  return properties.filter((name) =>
    read.some(({ format, samples }) => (name === DEPTH_STENCIL_PROPERTY ? !format.isColor : samples > 1)),
  );
}

/** Only the patch counts. It numbers the revisions of the one specification that 1.3 and 1.4 drivers both follow. */
function isNewerThan({ since }: Rule, { apiVersion }: DeviceIdentity): boolean {
  const patchOf = (version: string): number => Number(version.split('.')[2]);
  return !!since && patchOf(since.version) > patchOf(apiVersion);
}

function rulesNamed(ids: string[]): Rule[] {
  return [...new Set(ids)].flatMap((id) => findRule(id) ?? []);
}

function rulesBehind(view: CaseView): Rule[] {
  return rulesNamed(reliancesOf(view).map(({ rule }) => rule));
}

function tooNew({ id, since }: Rule, { apiVersion }: DeviceIdentity): string {
  return `${id} dates from specification ${since?.version}, and the driver reports ${apiVersion}`;
}

/** The ids of the rules that the steps rest on, and that made their usage valid. */
export function permissionsOf(view: CaseView): string[] {
  return rulesBehind(view).flatMap(({ id, since }) => (since?.before === 'invalid' ? id : []));
}

/** Why the case may not be put to this device, although the device has all that it needs. */
export function reasonToSkip(
  job: Job,
  { scenario, permissions }: { scenario: Scenario; permissions: string[] },
  device: Capabilities,
  trustProperties = false,
): string | undefined {
  const invalid = rulesNamed(permissions).find((rule) => isNewerThan(rule, device.identity));
  if (invalid) return `${tooNew(invalid, device.identity)}, at which the usage is invalid`;
  const disclaimers = trustProperties
    ? disclaiming(viewOf(job.case, scenario, job.route), falseProperties(device))
    : [];
  return disclaimers.length > 0 ? `needs ${disclaimers.join(', ')} (--trust-properties)` : undefined;
}

/** What a driver cannot be blamed for, because it rests on a rule that is open, or newer than the driver. */
export interface Allowance {
  /** The ids of such rules that the steps rest on. */
  rules: string[];
  covers: (mismatch: Mismatch) => boolean;
  /** For mismatches that it covers. */
  reasonFor: (mismatches: Mismatch[]) => string;
}

export function allowanceOf(job: Job, scenario: Scenario, device: DeviceIdentity): Allowance {
  const view = viewOf(job.case, scenario, job.route);
  const reliances = reliancesOf(view);
  const loose = rulesBehind(view)
    .filter((rule) => rule.grade === 'C' || isNewerThan(rule, device))
    .map((rule) => {
      const layers = dependentLayers(
        view,
        reliances.filter((reliance) => reliance.rule === rule.id),
      );
      const covers = ({ attachment, layer }: Mismatch): boolean =>
        ((layers.get(attachment.split('.')[0]) ?? 0) & (1 << layer)) !== 0;
      return {
        id: rule.id,
        covers,
        reason: rule.grade === 'C' ? `the specification leaves ${rule.id} open` : tooNew(rule, device),
      };
    });
  return {
    rules: loose.map(({ id }) => id),
    covers: (mismatch) => loose.some(({ covers }) => covers(mismatch)),
    reasonFor(mismatches) {
      const reasons = loose.filter(({ covers }) => mismatches.some(covers)).map(({ reason }) => reason);
      return `${reasons.join('; ')}; the driver differs only where the case rests on that`;
    },
  };
}

const WEAKNESSES: [test: (rule: Rule) => boolean | undefined, clause: string][] = [
  [({ grade, proposal }) => grade === 'B' && proposal, 'stated plainly only by a proposal, which is not normative'],
  [({ grade, proposal }) => grade === 'B' && !proposal, 'found by reading passages of the specification together'],
  [({ grade }) => grade === 'C', 'left open by the specification'],
];

/** What whoever is blamed for the failure of a valid case should know of its grounds. */
export function doubtsAbout(job: Job, device?: Pick<DeviceIdentity, 'falseProperties'>): string[] {
  // A crash may end a case before the worker could refuse it.
  const view = unlessRefused(() => viewOf(job.case, undefined, job.route));
  if (!view) return [];
  // The other routes cite the rules of the dynamic one, but use no local read.
  const cited = job.route === 'dynamic' ? job.case.rules : [];
  const rules = rulesNamed([...cited, ...reliancesOf(view).map(({ rule }) => rule)]);
  const doubts = WEAKNESSES.flatMap(([test, clause]) => {
    const ids = rules.filter(test).map(({ id }) => id);
    return ids.length > 0 ? `the case rests on ${ids.join(', ')}: ${clause}` : [];
  });
  const disclaimers = disclaiming(view, device?.falseProperties ?? []);
  if (disclaimers.length === 0) return doubts;
  return [
    ...doubts,
    `the device reports false for ${disclaimers.join(' and ')}. We hold it to the extension that it lists (FEAT-3), ` +
      'but the specification can be read both ways: --trust-properties skips such cases',
  ];
}
