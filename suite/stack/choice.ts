/** The options that every command with a driver takes. */
export interface StackChoice {
  /** A bundled driver, `system`, or the path of an ICD manifest. */
  driver?: string;
  /** Part of a device's name, or its index. */
  device?: string;
  /** A folder with another build of the validation layer. `false` is `--no-layer`. */
  layer?: string | false;
  /** `false` is `--no-pixels`. */
  pixels?: boolean;
  /** Skip what the device's 1.4 local read properties disclaim. */
  trustProperties?: boolean;
  /** Another Vulkan loader. */
  loader?: string;
  /** A shell command, such as `gdb --args`, under which the driver is loaded. */
  wrapper?: string;
  /** `adb[:SERIAL]`, `ssh:DESTINATION` or `exec:COMMAND`. */
  target?: string;
  /** The agent to copy to an adb or ssh target. */
  agent?: string;
  /** How many seconds to wait for a target whose link is lost. */
  reconnect?: number;
}
