// The route under test: one dynamic rendering pass, with remapping and local reads.
import { drawsOf, type Draw, type Pass, type PassStep } from '../../scenario/scenario';
import type { Struct } from '../../plan/plan';
import { bits } from '../../plan/spelling';
import { beginRendering, formatsOf, layoutsBesideTargets, layoutsOfTargets, recordClear } from '../attachments';
import { recordBarrier, restoreResolveTargets, synchronise } from '../barriers';
import { recordDraw } from '../draw-commands';
import { prepareDraw } from '../draw-setup';
import { afterStep, wire, type Commanded } from '../wiring';
import type { Workbench } from '../workbench';
import { chainedMaps, inputIndexInfo, locationInfo, pipelineMaps, spelledOut } from './map-structs';
import { switchRecording } from './recording';
import { needsPrimary, segmentsOf, type Segment } from './segments';

class DynamicPass {
  private readonly segments: Segment[];
  private readonly mixesContents: boolean;
  private segment = 0;
  private commanded: Commanded = {};
  private isContinuedInSecondary = false;
  private isSuspended = false;

  constructor(
    private readonly bench: Workbench,
    private readonly pass: Pass,
  ) {
    this.segments = segmentsOf(pass);
    this.mixesContents = this.segments.some(
      ({ hasSecondaries, hasInlineCommands }) => hasSecondaries && hasInlineCommands,
    );
  }

  record(): void {
    const { bench, pass } = this;
    // Even a pass that uses nothing of local read is there to test it.
    bench.needs.features.add('dynamicRenderingLocalRead');
    if (!pass.manualSync)
      synchronise(bench, [...layoutsOfTargets(pass.targets), ...drawsOf(pass).flatMap(layoutsBesideTargets)]);
    this.begin();
    for (const step of pass.body) {
      if (needsPrimary(step) || step.op === 'record') this.leaveSecondary(step.op !== 'suspend');
      bench.recorder.tag = `step ${step.at}`;
      this.commanded = afterStep(this.commanded, step);
      this.recordStep(step);
    }
    this.leaveSecondary(false);
    bench.recorder.tag = `end of step ${pass.at}`;
    bench.recorder.command('vkCmdEndRendering');
    restoreResolveTargets(bench, pass);
  }

  private recordStep(step: PassStep): void {
    const { bench, pass } = this;
    switch (step.op) {
      case 'locations':
      case 'inputs':
        return this.setMaps(afterStep({}, step));
      case 'draw':
        return this.draw(step);
      case 'barrier':
        return recordBarrier(bench, step, pass);
      case 'clear':
        return recordClear(bench, pass, step, pass.color.indexOf(step.target));
      case 'suspend':
        this.isSuspended = true;
        return bench.recorder.command('vkCmdEndRendering');
      case 'resume':
        this.isSuspended = false;
        this.segment++;
        return this.begin();
      case 'record':
        if (this.isSuspended) switchRecording(bench, step);
        else if (step.into === 'secondary') this.enterSecondary();
    }
  }

  /** The flags that a continuing secondary inherits. */
  private flags(): (string | false | undefined)[] {
    return [
      this.segment > 0 && 'resuming',
      this.segment < this.segments.length - 1 && 'suspending',
      this.mixesContents && 'contents_inline_khr',
      this.pass.feedbackOnly && 'local_read_concurrent_access_control_khr',
    ];
  }

  private begin(): void {
    const contents = this.segments[this.segment].hasSecondaries && 'contents_secondary_command_buffers';
    beginRendering(this.bench, this.pass, bits('RENDERING', [...this.flags(), contents]));
  }

  private setMaps({ locations, inputs }: Commanded): void {
    const { recorder } = this.bench;
    if (locations !== undefined) {
      recorder.command('vkCmdSetRenderingAttachmentLocationsKHR', {
        pLocationInfo: locationInfo(this.pass, locations),
      });
    }
    if (inputs) {
      recorder.command('vkCmdSetRenderingInputAttachmentIndicesKHR', {
        pInputAttachmentIndexInfo: inputIndexInfo(this.pass, inputs),
      });
    }
  }

  private inheritance(maps: Commanded): Struct[] {
    const { pass } = this;
    const rendering = {
      type: 'VkCommandBufferInheritanceRenderingInfo',
      flags: bits('RENDERING', this.flags()),
      ...formatsOf(pass),
      rasterizationSamples: pass.samples,
    };
    return [rendering, ...Object.values(chainedMaps(pass, maps))].filter((struct) => struct !== undefined);
  }

  private enterSecondary(): void {
    this.bench.recorder.beginSecondary(this.inheritance(this.commanded), true);
    this.isContinuedInSecondary = true;
  }

  private leaveSecondary(continuesPass: boolean): void {
    if (!this.isContinuedInSecondary) return;
    this.isContinuedInSecondary = false;
    this.bench.recorder.endSecondary();
    // The specification does not say whether the maps outlive vkCmdExecuteCommands (SEC-6).
    const mayBeLost = continuesPass && this.mixesContents && !this.bench.scenario.build.keepMapsAfterSecondaries;
    if (mayBeLost) this.setMaps(spelledOut(this.pass, this.commanded));
  }

  private draw(draw: Draw): void {
    const { bench, pass, commanded } = this;
    const wiring = wire(pass, commanded, draw);
    for (const { image } of wiring.inputs) {
      if (!image.format.isColor)
        bench.needs.localReadProperties.add('dynamicRenderingLocalReadDepthStencilAttachments');
      if (image.samples > 1) bench.needs.localReadProperties.add('dynamicRenderingLocalReadMultisampledAttachments');
    }
    const declared = { ...pass, color: pass.color.slice(0, draw.colorCount) };
    const rendering = { type: 'VkPipelineRenderingCreateInfo', ...formatsOf(declared, draw.undefinedFormats) };
    const link = { rendering, ...chainedMaps(declared, pipelineMaps(pass, commanded, draw)) };
    const prepared = prepareDraw(bench, {
      pass,
      wiring,
      colors: declared.color,
      link,
      layoutOfInput: (input) => (input.target ?? input.image).layout,
    });
    recordDraw(bench, prepared);
  }
}

export function recordDynamicPass(bench: Workbench, pass: Pass): void {
  new DynamicPass(bench, pass).record();
}
