/** Each holds the one before it. */
export const TIERS = ['smoke', 'quick', 'full'] as const;
export type Tier = (typeof TIERS)[number];
