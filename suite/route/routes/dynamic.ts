// The route under test: one dynamic rendering pass, with remapping and local reads.
import { drawnIn, drawsOf, type Barrier, type Draw, type Pass, type PassStep } from '../../scenario/scenario';
import type { Struct } from '../../plan/plan';
import { bits } from '../../plan/spelling';
import {
  beginRendering,
  customResolveInfo,
  formatsOf,
  layoutsBesideTargets,
  layoutsOfResolveTargets,
  layoutsOfTargets,
  recordClear,
} from '../attachments';
import { recordBarrier, restoreResolveTargets, synchronise } from '../barriers';
import { recordDraw } from '../draw/commands';
import { prepareDraw, type DrawContext } from '../draw/setup';
import { afterStep, wire, type Commanded, type Wiring } from '../wiring';
import type { PlanBuilder } from '../builder/plan-builder';
import { chainedMaps, inputIndexInfo, locationInfo, pipelineMaps, spelledOut } from './map-structs';
import { switchRecording } from './recording';
import { needsPrimary, segmentsOf, type Segment } from './segments';

export class DynamicPass {
  private readonly segments: Segment[];
  private readonly mixesContents: boolean;
  private segment = 0;
  protected commanded: Commanded = {};
  private isContinuedInSecondary = false;
  private isSuspended = false;

  constructor(
    protected readonly builder: PlanBuilder,
    protected readonly pass: Pass,
  ) {
    this.segments = segmentsOf(pass);
    this.mixesContents = this.segments.some(
      ({ hasSecondaries, hasInlineCommands }) => hasSecondaries && hasInlineCommands,
    );
  }

  record(): void {
    const { builder, pass } = this;
    // Even a pass that uses nothing of local read is there to test it.
    builder.needs.features.add('dynamicRenderingLocalRead');
    if (!pass.manualSync)
      synchronise(builder, [
        ...layoutsOfTargets(pass.targets),
        ...layoutsOfResolveTargets(pass),
        ...drawsOf(pass).flatMap(layoutsBesideTargets),
      ]);
    this.begin();
    for (const step of pass.body) {
      if (needsPrimary(step) || step.op === 'record') this.leaveSecondary(step.op !== 'suspend');
      builder.recorder.tag = `step ${step.at}`;
      this.commanded = afterStep(this.commanded, step);
      this.recordStep(step);
    }
    this.leaveSecondary(false);
    builder.recorder.tag = `end of step ${pass.at}`;
    builder.recorder.command('vkCmdEndRendering');
    restoreResolveTargets(builder, pass);
  }

  private recordStep(step: PassStep): void {
    const { builder, pass } = this;
    switch (step.op) {
      case 'locations':
      case 'inputs':
        return this.setMaps(afterStep({}, step));
      case 'draw':
        return this.draw(step);
      case 'barrier':
        return this.barrier(step);
      case 'clear':
        return recordClear(builder, pass, step, pass.color.indexOf(step.target));
      case 'suspend':
        this.isSuspended = true;
        return builder.recorder.command('vkCmdEndRendering');
      case 'resume':
        this.isSuspended = false;
        this.segment++;
        return this.begin();
      case 'record':
        if (this.isSuspended) switchRecording(builder, step);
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
      this.pass.resolving && 'custom_resolve_ext',
      this.pass.fragmentRegion && 'fragment_region_ext',
    ];
  }

  private begin(): void {
    const contents = this.segments[this.segment].hasSecondaries && 'contents_secondary_command_buffers';
    beginRendering(this.builder, this.pass, bits('RENDERING', [...this.flags(), contents]));
  }

  protected setMaps({ locations, inputs }: Commanded): void {
    const { recorder } = this.builder;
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

  protected barrier(step: Barrier): void {
    recordBarrier(this.builder, step, this.pass);
  }

  protected inheritedMaps(commanded: Commanded): Commanded {
    return commanded;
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
    this.builder.recorder.beginSecondary(this.inheritance(this.inheritedMaps(this.commanded)), true);
    this.isContinuedInSecondary = true;
  }

  private leaveSecondary(continuesPass: boolean): void {
    if (!this.isContinuedInSecondary) return;
    this.isContinuedInSecondary = false;
    this.builder.recorder.endSecondary();
    // The specification does not say whether the maps outlive vkCmdExecuteCommands (SEC-6).
    const mayBeLost = continuesPass && this.mixesContents && !this.builder.scenario.build.keepMapsAfterSecondaries;
    if (mayBeLost) this.setMaps(spelledOut(this.pass, this.commanded));
  }

  private draw(draw: Draw): void {
    const { builder, pass, commanded } = this;
    const wiring = wire(pass, commanded, draw);
    if (draw.resolves && draw === drawsOf(pass).find(({ resolves }) => resolves))
      builder.recorder.command('vkCmdBeginCustomResolveEXT');
    for (const { image } of wiring.inputs) {
      if (!image.format.isColor)
        builder.needs.localReadProperties.add('dynamicRenderingLocalReadDepthStencilAttachments');
      if (image.samples > 1) builder.needs.localReadProperties.add('dynamicRenderingLocalReadMultisampledAttachments');
    }
    recordDraw(builder, prepareDraw(builder, this.contextOf(wiring)));
  }

  protected contextOf(wiring: Wiring): DrawContext {
    const { pass, commanded } = this;
    const { draw } = wiring;
    const declared = { ...pass, color: pass.color.slice(0, draw.colorCount) };
    const rendering = { type: 'VkPipelineRenderingCreateInfo', ...formatsOf(declared, draw.undefinedFormats) };
    const link = {
      rendering,
      customResolve: customResolveInfo(pass, draw),
      ...chainedMaps(declared, pipelineMaps(pass, commanded, draw)),
    };
    return {
      pass,
      wiring,
      colors: drawnIn(declared, draw).color,
      link,
      layoutOfInput: (input) => (input.target ?? input.image).layout,
    };
  }
}

export function recordDynamicPass(builder: PlanBuilder, pass: Pass): void {
  new DynamicPass(builder, pass).record();
}
