export interface LayerMessage {
  severity: 'error' | 'warning';
  /** A VUID, a hazard such as `SYNC-HAZARD-READ-AFTER-WRITE`, or a warning's name. */
  id: string;
  text: string;
  /** The index in `Plan.calls` of the call that raised it. Absent for device creation and teardown. */
  call?: number;
  /** Set by the judge on an error that is a known false report. */
  falseBecause?: string;
}

/** What came of running a plan. */
export interface Execution {
  /**
   * `stopped`: a validation error ended the plan. `failed`: a call returned an error code. `unsupported`: the device
   * lacks something that could not be asked about before it was created.
   */
  outcome: 'completed' | 'stopped' | 'failed' | 'device_lost' | 'unsupported';
  /** The call and its VkResult, for `failed` and `device_lost`. What the device lacks, for `unsupported`. */
  error?: string;
  messages: LayerMessage[];
  /** By buffer id. Empty unless the plan completed. */
  readbacks: Record<string, Uint8Array>;
}
