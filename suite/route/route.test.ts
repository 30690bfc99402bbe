import { jobsOf } from '../catalogue/job';
import { BARRIER, caseOf, draw, pass, ROTATION } from '../case/testing/cases';
import { legalScenario } from '../model/model';
import { draftPlan } from './route';

/** Plans only carry their SPIR-V, so the source can stand in for it. */
const compile = (source) => Buffer.from(source.padEnd(4 * Math.ceil(source.length / 4)), 'latin1');

function draftOf(steps, more = {}, route = 'dynamic') {
  const [job] = jobsOf(caseOf(steps, { ...more, routes: [route] }));
  return draftPlan(job, legalScenario(job.case), compile);
}

const argsOf = ({ calls }, name) => calls.filter(({ fn }) => fn === name).map(({ args }) => args);
const SET_LOCATIONS = 'vkCmdSetRenderingAttachmentLocationsKHR';
const SET_INPUTS = 'vkCmdSetRenderingInputAttachmentIndicesKHR';

describe('the dynamic route', () => {
  test('passes the maps on as written, within one pass', () => {
    const draft = draftOf(ROTATION);
    const ofInterest = /Rendering|Draw$|Barrier/;
    const names = draft.calls.map(({ fn }) => fn).filter((fn) => ofInterest.test(fn));
    expect(names.slice(names.indexOf('vkCmdBeginRendering') + 1, names.indexOf('vkCmdEndRendering'))).toEqual([
      SET_LOCATIONS,
      'vkCmdDraw',
      'vkCmdPipelineBarrier2',
      SET_INPUTS,
      'vkCmdDraw',
    ]);
    expect(argsOf(draft, SET_LOCATIONS)[0].pLocationInfo.pColorAttachmentLocations).toEqual([1, 2, 0]);
    expect(argsOf(draft, SET_INPUTS)[0].pInputAttachmentIndexInfo.pColorAttachmentInputIndices).toEqual([2, 0, 1]);
  });

  test('keeps a NULL array apart from unused slots', () => {
    const maps = [null, ['unused', 0, 1]].map((map) => ({ op: 'locations', map }));
    expect(argsOf(draftOf(pass(maps)), SET_LOCATIONS).map((args) => args.pLocationInfo)).toMatchObject([
      { pColorAttachmentLocations: null },
      { pColorAttachmentLocations: ['VK_ATTACHMENT_UNUSED', 0, 1] },
    ]);
  });

  test('sets state only when it changes, since setting it again would hide stale state', () => {
    const [whole, corner] = [draw({ writes: [0] }), draw({ writes: [0], scissor: [0, 0, 1, 1] })];
    const draft = draftOf(pass([{ op: 'locations', map: [1, 2, 0] }, whole, BARRIER, whole, corner, corner]));
    const commands = [
      'vkCmdDraw',
      SET_LOCATIONS,
      SET_INPUTS,
      'vkCmdBindPipeline',
      'vkCmdSetViewport',
      'vkCmdSetScissor',
    ];
    expect(commands.map((name) => argsOf(draft, name).length)).toEqual([4, 1, 0, 1, 1, 2]);
  });

  test('sets state afresh in a secondary, which inherits none', () => {
    const write = draw({ writes: [0] });
    const draft = draftOf(pass([write, { op: 'record', into: 'secondary' }, write]));
    expect(argsOf(draft, 'vkCmdBindPipeline')).toHaveLength(2);
  });
});

test.each(['subpass', 'sampled'])('the %s route uses nothing of local read', (route) => {
  const localRead = /RenderingAttachmentLocation|RenderingInputAttachmentInd|LOCAL_READ/;
  expect(JSON.stringify(draftOf(ROTATION).calls)).toMatch(localRead);
  const draft = draftOf(ROTATION, {}, route);
  expect(JSON.stringify(draft.calls)).not.toMatch(localRead);
  expect(draft.needs.features).not.toContain('dynamicRenderingLocalRead');
  expect(argsOf(draft, 'vkCmdDraw')).toHaveLength(2);
});

test('the subpass route runs the same shaders as local read', () => {
  expect(draftOf(ROTATION, {}, 'subpass').sources).toEqual(draftOf(ROTATION).sources);
});

test('the sampled route refuses feedback, which it cannot express', () => {
  expect(() => draftOf(pass([draw({ reads: [0], writes: [0] })]), {}, 'sampled')).toThrow('Drop "sampled"');
});
