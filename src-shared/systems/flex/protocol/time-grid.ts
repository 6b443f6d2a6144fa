// An hour has 15 cycles of 128 frames. A frame's index counts from the start of 1970 UTC.

export const FRAME_SECONDS = 1.875
export const FRAME_MS = 1000 * FRAME_SECONDS
export const CYCLE_FRAMES = 128
export const HOUR_CYCLES = 15
export const MOST_COLLAPSE = 7

export const frameNumberOf = (index: number) => index % CYCLE_FRAMES
export const cycleOf = (index: number) => Math.floor(index / CYCLE_FRAMES) % HOUR_CYCLES

/** How many frames after frame `from` the number `to` comes next: 0 to 127. */
export const framesBetween = (from: number, to: number) => (to - from) & (CYCLE_FRAMES - 1)

/** Under collapse m a pager wakes whenever the frame's number equals its own modulo 2^m. */
export function framesUntilAwake(frame: number, ownFrame: number, collapse: number): number {
  return framesBetween(frame, ownFrame) % 2 ** collapse
}

/** As decoders print it: `03.010`. */
export function frameLabel({ cycle, frame }: { cycle?: number; frame?: number }): string {
  if (frame === undefined) return '??.???'
  return `${String(cycle).padStart(2, '0')}.${String(frame).padStart(3, '0')}`
}
