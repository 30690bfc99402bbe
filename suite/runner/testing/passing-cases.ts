import { selectCases } from '../../catalogue/catalogue';
import { Baseline, shippedBaseline } from '../expectations/baseline';

/** The names of real cases that the bundled lavapipe is not known to fail. */
export function passingCases(count: number): string[] {
  const baseline = Baseline.read(shippedBaseline('lavapipe') ?? '');
  const names = Array.from(selectCases(['localread.barrier.*.dynamic'], 'quick'), ({ name }) => name);
  return names.filter((name) => !baseline.find(name)).slice(0, count);
}
