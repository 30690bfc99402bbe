import { IN_OLD_LAVAPIPE } from './lavapipe';
import type { Triggers } from './trigger';

export const IN_OLD_RADV: Triggers = {
  'radv-null-locations': IN_OLD_LAVAPIPE['lavapipe-null-locations'],
};
