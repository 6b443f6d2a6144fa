// Who has been told to listen to which temporary address.
import type { Phase } from '../protocol/modes'
import { CYCLE_FRAMES, FRAME_SECONDS, framesBetween } from '../protocol/time-grid'

export interface Member {
  capcode: number
  errorProbability: number
}

interface Instruction extends Member {
  phase: Phase
  slot: number
  frame: number
}

/** A frame's number may be unknown. */
interface Moment {
  frame?: number
  startSeconds: number
}

export class Groups {
  private instructions: (Instruction & { untilSeconds: number })[] = []

  /** It holds until its frame has passed, which bounds the list. */
  add(instruction: Instruction, now: Moment): void {
    const { capcode, slot, frame } = instruction
    const frames = (now.frame === undefined ? 0 : framesBetween(now.frame, frame)) || CYCLE_FRAMES
    const untilSeconds = now.startSeconds + (frames + 1) * FRAME_SECONDS
    this.instructions = this.instructions.filter(
      (other) =>
        other.untilSeconds > now.startSeconds &&
        !(other.capcode === capcode && other.slot === slot),
    )
    this.instructions.push({ ...instruction, untilSeconds })
  }

  /** The members of a text that begins now, who are then forgotten. `isElsewhere` keeps a phase's for its own text. */
  take(slot: number, now: Moment, isElsewhere: (phase: Phase) => boolean): Member[] {
    const members = this.instructions.filter(
      (instruction) =>
        instruction.slot === slot &&
        instruction.frame === (now.frame ?? instruction.frame) &&
        instruction.untilSeconds > now.startSeconds &&
        !isElsewhere(instruction.phase),
    )
    this.instructions = this.instructions.filter((instruction) => !members.includes(instruction))
    return members
  }
}
