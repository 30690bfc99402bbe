import { IN_EVERY_RADV, IN_OLD_RADV, IN_TURNIP } from './dry-drivers';
import { IN_EVERY_LAVAPIPE, IN_NEW_LAVAPIPE, IN_OLD_LAVAPIPE } from './lavapipe';
import { IN_SWIFTSHADER } from './swiftshader';
import type { Trigger, Triggers } from './trigger';

export interface KnownFinding {
  id: string;
  isTriggeredBy: Trigger;
}

const BY_DRIVER = new Map<string, Triggers>([
  ['lavapipe', { ...IN_OLD_LAVAPIPE, ...IN_EVERY_LAVAPIPE }],
  ['lavapipe-next', { ...IN_EVERY_LAVAPIPE, ...IN_NEW_LAVAPIPE }],
  ['swiftshader', IN_SWIFTSHADER],
  ['radv-stable-dry', { ...IN_EVERY_RADV, ...IN_OLD_RADV }],
  ['radv-dry', IN_EVERY_RADV],
  ['turnip-dry', IN_TURNIP],
]);

/** `driver` is a stack's name for it, so only the bundled drivers have any. */
export function knownFindingsOf(driver: string): KnownFinding[] {
  return Object.entries(BY_DRIVER.get(driver) ?? {}).map(([id, isTriggeredBy]) => ({ id, isTriggeredBy }));
}
