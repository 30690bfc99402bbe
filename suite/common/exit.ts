/** The NTSTATUS codes with which Windows ends a process that crashes. */
const WINDOWS_CRASHES = new Map([
  [0x80000002, 'STATUS_DATATYPE_MISALIGNMENT'],
  [0x80000003, 'STATUS_BREAKPOINT'],
  [0xc0000005, 'STATUS_ACCESS_VIOLATION'],
  [0xc0000006, 'STATUS_IN_PAGE_ERROR'],
  [0xc0000008, 'STATUS_INVALID_HANDLE'],
  [0xc0000017, 'STATUS_NO_MEMORY'],
  [0xc000001d, 'STATUS_ILLEGAL_INSTRUCTION'],
  [0xc0000094, 'STATUS_INTEGER_DIVIDE_BY_ZERO'],
  [0xc0000096, 'STATUS_PRIVILEGED_INSTRUCTION'],
  [0xc00000fd, 'STATUS_STACK_OVERFLOW'],
  [0xc0000135, 'STATUS_DLL_NOT_FOUND'],
  [0xc0000139, 'STATUS_ENTRYPOINT_NOT_FOUND'],
  [0xc0000374, 'STATUS_HEAP_CORRUPTION'],
  [0xc0000409, 'STATUS_STACK_BUFFER_OVERRUN'],
  [0xc0000420, 'STATUS_ASSERTION_FAILURE'],
  [0xc0000602, 'STATUS_FAIL_FAST_EXCEPTION'],
]);

/** How a process ended. Completes "the process …". */
export function describeExit(status: number | null, signal: string | null): string {
  if (signal) return `was killed by ${signal}`;
  const code = Number(status) >>> 0;
  if (code < 0x80000000) return `exited with status ${status}`;
  const number = `0x${code.toString(16).toUpperCase()}`;
  return `was killed by ${WINDOWS_CRASHES.get(code) ?? 'an exception'} (${number})`;
}
