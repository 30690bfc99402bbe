import { hasOwnShaders, type Job } from '../catalogue/job';
import type { Verdict } from '../judge/verdict';
import type { Row } from './conditions';
import { featuresOf } from './features/features';

/** What grouping needs to know of a result. */
export interface Judged extends Verdict {
  name: string;
  rules: string[];
  vuids: string[];
}

export interface Observation {
  result: Judged;
  row: Row;
  /** How many results it stands for, if they were too many to look at each. */
  weight: number;
  /** How much there is to read in the case. Absent if the case itself could not be found. */
  size?: number;
}

/** A step is as much to read as a feature, but shaders of the case's own hide what they do. */
const SIZE_OF_OWN_SHADERS = 40;

/** Turns results into rows of numbered features. */
export class Observer {
  readonly features: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly rows = new Map<string, Row>();

  /** Without its case, a result still tells which rules it cites. */
  observe(result: Judged, job?: Job, weight = 1): Observation {
    const features = job && featuresIfAny(job);
    if (!features) return { result, weight, row: this.rowOf(result.rules.map((id) => `rule ${id} cited`)) };
    const { steps, attachments } = job.case;

    const size = features.size + steps.length + Object.keys(attachments).length;
    return {
      result,
      weight,
      row: this.rowOf(features),
      size: size + (hasOwnShaders(job.case) ? SIZE_OF_OWN_SHADERS : 0),
    };
  }

  private rowOf(features: Iterable<string>): Row {
    const numbers: number[] = [];
    for (const feature of features) {
      let number = this.numbers.get(feature);
      if (number === undefined) this.numbers.set(feature, (number = this.features.push(feature) - 1));
      numbers.push(number);
    }
    const row = Uint16Array.from(numbers).sort();
    const key = Buffer.from(row.buffer).toString('latin1');
    const known = this.rows.get(key);
    if (!known) this.rows.set(key, row);
    return known ?? row;
  }
}

/** A case file may have been spoilt since it ran, and that must not cost the run its results. */
function featuresIfAny(job: Job): Set<string> | undefined {
  try {
    return featuresOf(job.case, job.route);
  } catch {
    return undefined;
  }
}
