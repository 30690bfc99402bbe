// Runs before each file of tests.
import { optimiseOnlyHottestCode } from '../../suite/common/v8-tuning';

optimiseOnlyHottestCode();
