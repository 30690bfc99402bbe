import { unlessRefused } from '../../suite/case/case-error';
import type { Case } from '../../suite/index';
import { gapsIn } from '../../suite/judge/layer-gaps/false-reports';
import { jobsOf } from '../../suite/catalogue/job';
import type { Scenario } from '../../suite/scenario/scenario';
import { legalScenario, renderExpected } from '../../suite/model/model';
import type { Capabilities } from '../../suite/plan/device';
import type { FeatureName } from '../../suite/plan/features';
import { vk } from '../../suite/plan/spelling';
import { offers, orSubstitute } from '../../suite/route/device/request';
import { fitToDevice } from '../../suite/route/device/fit';
import { draftPlan } from '../../suite/route/route';
import { compileGlsl } from '../../suite/shader/glsl';
import type { KnownFinding } from './findings/known';
import { viewOf } from '../../suite/model/view';

/** Decides which cases are worth running. The generator and the shrinker propose, and the filter refuses. */
export class CaseFilter {
  constructor(
    private readonly device: Capabilities,
    private readonly avoided: KnownFinding[] = [],
  ) {}

  canRender(format: string, samples: number): boolean {
    return this.device.supportsImage({ format: vk('FORMAT', format), usage: '', samples });
  }

  offers(feature: FeatureName): boolean {
    return offers(this.device, orSubstitute(this.device, feature));
  }

  /** The quick half of `admits`: the usage is valid, and clear of the avoided findings and, if asked, of layer gaps. */
  allows(testCase: Case, avoidsLayerGaps = false): boolean {
    return !!unlessRefused(() => this.isClear(testCase, legalScenario(testCase), avoidsLayerGaps));
  }

  /** The case is allowed, its route can express it and the device can run it. Enough for another build of a case. */
  runs(testCase: Case): boolean {
    return !!unlessRefused(() => this.isRunnable(testCase, legalScenario(testCase)));
  }

  /** The case runs, and the specification fixes its result. */
  admits(testCase: Case): boolean {
    return !!unlessRefused(() => {
      const scenario = legalScenario(testCase);
      return this.isRunnable(testCase, scenario) && renderExpected(scenario).length > 0;
    });
  }

  private isRunnable(testCase: Case, scenario: Scenario): boolean {
    return (
      this.isClear(testCase, scenario) &&
      jobsOf(testCase).every((job) => 'plan' in fitToDevice(draftPlan(job, scenario, compileGlsl), this.device))
    );
  }

  private isClear(testCase: Case, scenario: Scenario, avoidsLayerGaps = false): boolean {
    const view = viewOf(testCase, scenario);
    if (avoidsLayerGaps && gapsIn(view).length > 0) return false;
    return !this.avoided.some(({ isTriggeredBy }) => isTriggeredBy(view));
  }
}
