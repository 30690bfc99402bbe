// Drafts a whole case: its steps, then what it adds to the plan, then its mistake if it is meant to be invalid.
import type { Case } from '../../case/case';
import { CaseError } from '../../case/case-error';
import type { Job } from '../../catalogue/job';
import { checkMistake, editSteps, type CallEdit, type Mistake, type StepEdit } from '../../case/mistake';
import { scenarioOf } from '../../scenario/defaults';
import type { Scenario } from '../../scenario/scenario';
import { validateCase } from '../../scenario/validate';
import { merged } from '../../common/merged';
import type { FeatureName } from '../../plan/features';
import type { Needs } from '../../plan/needs';
import type { Compile, Draft } from '../draft';
import { addNeedsOfPlan } from '../needs/needs';
import { withReusedResources } from '../reuse';
import { draftPlan } from '../route';
import { editCall, unshareDependants } from './calls';
import { checkExtras } from './extras';
import { editShader } from './shader';
import { withhold, type Withheld } from './withhold';

export type EditedDraft = Draft & Withheld;

function addTerms(needs: Needs, terms: Case['device'] = {}): void {
  for (const name of terms.with ?? []) needs.features.add(name);
  for (const name of terms.without ?? []) needs.featuresOff.add(name);
  for (const struct of terms.chain ?? []) needs.emptyStructs.add(struct);
  for (const [name, most] of Object.entries(terms.limitsAtMost ?? {})) needs.ceilings.set(name, most);
}

function withEdits(draft: Draft, edits: CallEdit[] = [], ...path: string[]): Draft {
  return {
    ...draft,
    calls: edits.reduce((calls, edit, place) => editCall(calls, edit, [...path, place]), draft.calls),
  };
}

/** The model is not asked about these steps, since they are meant to be illegal. */
function draftEditedSteps(job: Job, edits: StepEdit[], compile: Compile): Draft {
  const edited = { ...job.case, steps: editSteps(job.case.steps, edits) };
  try {
    return draftPlan(job, scenarioOf(job.source ? validateCase(edited) : edited), compile);
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    throw new CaseError(['invalid', 'steps'], `With these changes, at ${error.path.join('.')}: ${error.message}`);
  }
}

function turnOffToWithhold({ features, featuresOff }: Needs, name: FeatureName): void {
  if (features.has(name)) {
    throw new CaseError(['invalid', 'culprit'], `The suite turns ${name} off to withhold this call. Do without it.`);
  }
  featuresOff.add(name);
}

function withMistake(twin: Draft, { calls, shader, device, culprit, expect }: Mistake, compile: Compile): EditedDraft {
  addTerms(twin.needs, device);
  const draft = withEdits(shader ? editShader(twin, shader, compile) : twin, calls, 'invalid', 'calls');
  const withheld = withhold(unshareDependants(draft.calls), culprit);
  if (expect.some((id) => id === withheld.blockingError)) {
    throw new CaseError(
      ['invalid', 'culprit'],
      `The suite raises ${withheld.blockingError} itself to withhold this call. Expect another error.`,
    );
  }
  if (withheld.featureOff) turnOffToWithhold(draft.needs, withheld.featureOff);
  return { ...draft, ...withheld, readbacks: [], readouts: [] };
}

/** `scenario` is the legal one of the case or, if that is invalid, of its twin. Throws a CaseError. */
export function draftCase(job: Job, scenario: Scenario, compile: Compile): EditedDraft {
  const { device, extraCalls, invalid } = job.case;
  const twin = draftPlan(job, scenario, compile);
  if (!device && !extraCalls && !invalid)
    return job.isExhaustive ? merged(twin, { calls: withReusedResources(twin.calls) }) : twin;
  checkExtras(job.case, twin.needs);
  if (invalid) checkMistake(job.case, invalid);
  const draft = withEdits(
    invalid?.steps ? draftEditedSteps(job, invalid.steps, compile) : twin,
    extraCalls,
    'extraCalls',
  );
  if (extraCalls) addNeedsOfPlan(draft.needs, draft);
  addTerms(draft.needs, device);
  return invalid ? withMistake(draft, invalid, compile) : draft;
}
