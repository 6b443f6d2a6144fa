// The receiver's clock. It works on audio at one low rate, and counts time in blocks of 5 ms.
import { CORRELATOR_BLOCK_LENGTH } from '../../../dsp/tone-correlator'
import { DIGIT_MS, ID_LENGTH, IDLE_MS, MESSAGE_MS } from '../tone-plan'

export const WORK_RATE_HZ = 3200
export const BLOCK_LENGTH = CORRELATOR_BLOCK_LENGTH
export const BLOCK_SECONDS = BLOCK_LENGTH / WORK_RATE_HZ

export const blocksOf = (milliseconds: number) => Math.round(milliseconds / 1000 / BLOCK_SECONDS)

export const IDLE_BLOCKS = blocksOf(IDLE_MS)
export const DIGIT_BLOCKS = blocksOf(DIGIT_MS)
export const MESSAGE_BLOCKS = blocksOf(MESSAGE_MS)

/**
 * Where a message lies. The end of its opening Idle is the one change of tone that every message
 * has, so that is its mark. A tape that runs fast raises the pitch and shortens the tones alike.
 */
export interface Placing {
  edgeBlock: number
  /** 1 is nominal. */
  pitch: number
}

const DIGIT_ENDS = Array.from({ length: ID_LENGTH + 1 }, (_, slot) => slot * DIGIT_BLOCKS)
const NOMINAL_BOUNDS = [-IDLE_BLOCKS, ...DIGIT_ENDS]

/** The eight ends of Idle and the six digits, in blocks from the edge. */
export function slotBounds(pitch: number): number[] {
  return NOMINAL_BOUNDS.map((blocks) => Math.round(blocks / pitch))
}

export function startSeconds({ edgeBlock, pitch }: Placing): number {
  return (edgeBlock - IDLE_BLOCKS / pitch) * BLOCK_SECONDS
}

export function endSeconds(placing: Placing): number {
  return startSeconds(placing) + MESSAGE_MS / 1000 / placing.pitch
}
