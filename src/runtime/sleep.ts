const silentCell = () => new Int32Array(new SharedArrayBuffer(4));

/** Blocks the thread, for code that has nothing else to do meanwhile. */
export function sleep(milliseconds: number): void {
  Atomics.wait(silentCell(), 0, 0, milliseconds);
}

/** A timer that keeps no process alive, and that spares a stop with nothing to do the set-up of Node's own. */
export async function elapse(milliseconds: number): Promise<void> {
  await Atomics.waitAsync(silentCell(), 0, 0, milliseconds).value;
}
