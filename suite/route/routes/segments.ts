// Works out the rendering flags of a dynamic pass, which depend on steps that come later.
import type { Pass, PassStep } from '../../scenario/scenario';

/** The part of a pass between one vkCmdBeginRendering and its vkCmdEndRendering. */
export interface Segment {
  hasSecondaries: boolean;
  hasInlineCommands: boolean;
}

/** A secondary that continues a pass cannot hold these, so they end it. */
export function needsPrimary({ op }: PassStep): boolean {
  return op === 'locations' || op === 'inputs' || op === 'suspend';
}

export function segmentsOf({ body }: Pass): Segment[] {
  const segments: Segment[] = [{ hasSecondaries: false, hasInlineCommands: false }];
  let place: 'inline' | 'secondary' | 'suspended' = 'inline';
  for (const step of body) {
    const segment = segments[segments.length - 1];
    if (step.op === 'resume') {
      segments.push({ hasSecondaries: false, hasInlineCommands: false });
      place = 'inline';
    } else if (step.op === 'suspend' || place === 'suspended') {
      place = 'suspended';
    } else if (step.op === 'record') {
      place = step.into === 'secondary' ? 'secondary' : 'inline';
      segment.hasSecondaries ||= place === 'secondary';
    } else if (needsPrimary(step) || place === 'inline') {
      place = 'inline';
      segment.hasInlineCommands = true;
    }
  }
  return segments;
}
