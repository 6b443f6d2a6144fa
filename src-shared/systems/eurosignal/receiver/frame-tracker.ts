import type { SampleHistory } from '../../../dsp/sample-history'
import { IdleSearch } from './idle-search'
import type { Message } from './message'
import { TIMING_REACH_BLOCKS } from './message-fit'
import { MessageReader } from './message-reader'
import { BLOCK_LENGTH, blocksOf, IDLE_BLOCKS, MESSAGE_BLOCKS, type Placing } from './timing'

const SEARCH_BLOCKS = blocksOf(400)
/** The audio needed after an edge: its digits and one more at the slowest speed, and room to move. */
const FOLLOWING_BLOCKS = blocksOf(840)

/** The strengths that start a track: of one message, and of each further one before it. */
const LOCKING_STRENGTH = 70
const LOCKING_STRENGTH_PER_MESSAGE = 38
/** Below this, a message is not even worth looking back from. */
const PROMISING_STRENGTH = 44
/** In its foretold place, a message counts as present from this strength. */
const PRESENT_STRENGTH = 36
/** And from this share of its neighbour's, so that noise beside a strong signal does not count. */
const PRESENT_SHARE = 0.3
const LOOK_BACK_MESSAGES = 4
const MOST_MISSES = 2
const PERIOD_GAIN = 0.3

export interface TrackerListeners {
  /** In order of time, and never overlapping. */
  onMessage(message: Message): void
  /** The next message, if any, does not follow on from the last. */
  onBreak(): void
}

interface Track {
  /** Of the next message; kept to a fraction of a block. */
  edgeBlock: number
  periodBlocks: number
  pitch: number
  misses: number
  strength: number
}

/**
 * Finds messages and follows their 820 ms frame. Wherever the frame yields no sure message it
 * searches afresh, so a transmission may start at any time.
 */
export class FrameTracker {
  private track?: Track
  private readonly search: IdleSearch
  private readonly reader: MessageReader
  /** No edge before this block is still to be found. */
  private searchedBlock = 0
  private lastEdgeBlock = -Infinity
  /** A tracked message that was not sure, held back in case the search finds a better one. */
  private doubtful?: Message

  constructor(
    private readonly history: SampleHistory,
    private readonly listeners: TrackerListeners,
  ) {
    this.search = new IdleSearch(history)
    this.reader = new MessageReader(history)
  }

  /** The pitch that is being followed, if any. */
  get pitch(): number | undefined {
    return this.track?.pitch
  }

  /** Decides all that the audio so far allows. */
  advance(): void {
    this.runUntil(Math.floor(this.history.end / BLOCK_LENGTH) - FOLLOWING_BLOCKS)
  }

  finish(): void {
    this.runUntil(Math.floor(this.history.end / BLOCK_LENGTH))
    this.dropTrack()
  }

  private runUntil(latestEdgeBlock: number): void {
    for (;;) {
      const { track, searchedBlock } = this
      const trackedBlock = track ? Math.round(track.edgeBlock) : Infinity
      const searchEnd = Math.min(searchedBlock + SEARCH_BLOCKS, trackedBlock - TIMING_REACH_BLOCKS)
      if (track && searchEnd <= searchedBlock) {
        if (trackedBlock > latestEdgeBlock) return
        this.follow(track)
      } else {
        if (searchEnd > latestEdgeBlock) return
        this.searchUpTo(searchEnd)
      }
    }
  }

  private follow(track: Track): void {
    this.release()
    const message = this.reader.read(track, 1)
    const isPresent = isPresentBeside(message, track.strength)
    if (isPresent) {
      const { edgeBlock, pitch } = message.fit
      const lateBlocks = edgeBlock - track.edgeBlock
      // A jump is a splice or a new transmission, and says nothing of the period.
      if (Math.abs(lateBlocks) < TIMING_REACH_BLOCKS) track.periodBlocks += PERIOD_GAIN * lateBlocks
      Object.assign(track, { edgeBlock, pitch, misses: 0, strength: message.strength })
    }
    track.edgeBlock += track.periodBlocks
    if (isPresent && message.kind !== 'unread') this.deliver(message)
    else if (isPresent) this.doubtful = message
    else if (++track.misses > MOST_MISSES) this.dropTrack()
  }

  private searchUpTo(endBlock: number): void {
    for (const placing of this.search.find(this.searchedBlock, endBlock)) {
      if (placing.edgeBlock >= this.searchedBlock) this.tryToLock(placing)
    }
    this.searchedBlock = Math.max(this.searchedBlock, endBlock)
  }

  private tryToLock(placing: Placing): void {
    const message = this.reader.read(placing, 0)
    const isLoose = message.fit.wavers || message.echoShare !== undefined
    if (!(message.standsAlone || isLoose) || message.strength < PROMISING_STRENGTH) return
    if (overlap(message.fit.edgeBlock, this.lastEdgeBlock)) return
    const { doubtful } = this
    const rival = doubtful && overlap(message.fit.edgeBlock, doubtful.fit.edgeBlock) && doubtful
    if (rival && message.strength < rival.strength + PRESENT_STRENGTH / 3) return

    const earlier = this.lookBack(message)
    // A tune may pass for one wavering or echoing message, but hardly for two in step.
    if (!message.standsAlone && !vouches(earlier.at(0))) return
    let surplus = message.strength - LOCKING_STRENGTH
    let locks = surplus >= 0
    for (const { strength } of earlier) {
      surplus += strength - LOCKING_STRENGTH_PER_MESSAGE
      locks ||= surplus >= 0
    }
    if (!locks) return

    if (rival) this.doubtful = undefined
    this.release()
    const run = [...earlier.reverse(), message].filter(
      ({ fit }) => !overlap(fit.edgeBlock, this.lastEdgeBlock),
    )
    const { edgeBlock, pitch } = message.fit
    const periodBlocks = MESSAGE_BLOCKS / pitch
    this.track = {
      edgeBlock: edgeBlock + periodBlocks,
      periodBlocks,
      pitch,
      misses: 0,
      strength: message.strength,
    }
    if (message.kind === 'unread') this.doubtful = run.pop()
    for (const found of run) this.deliver(found)
  }

  /** The messages in the places before one, latest first, for as long as there are any. */
  private lookBack({ fit, strength }: Message): Message[] {
    const earlier: Message[] = []
    for (let { edgeBlock } = fit; earlier.length < LOOK_BACK_MESSAGES;) {
      edgeBlock -= MESSAGE_BLOCKS / fit.pitch
      if (edgeBlock < 0 || overlap(edgeBlock, this.lastEdgeBlock)) break
      const message = this.reader.read({ edgeBlock, pitch: fit.pitch }, 1)
      if (!isPresentBeside(message, strength)) break
      earlier.push(message)
      edgeBlock = message.fit.edgeBlock
    }
    return earlier
  }

  private deliver(message: Message): void {
    const { edgeBlock, pitch } = message.fit
    const periodBlocks = MESSAGE_BLOCKS / pitch
    const messagesOn = (edgeBlock - this.lastEdgeBlock) / periodBlocks
    const offBlocks = Math.abs(messagesOn - Math.round(messagesOn)) * periodBlocks
    if (!(offBlocks <= TIMING_REACH_BLOCKS)) this.listeners.onBreak()
    this.lastEdgeBlock = edgeBlock
    if (message.kind !== 'unread') {
      // Nothing else can lie within a sure message, which spares the search.
      const nextBlock = Math.round(this.track?.edgeBlock ?? 0) - TIMING_REACH_BLOCKS
      const endBlock = Math.min(nextBlock, edgeBlock + Math.round(periodBlocks))
      this.searchedBlock = Math.max(this.searchedBlock, endBlock)
    }
    this.listeners.onMessage(message)
  }

  private release(): void {
    if (this.doubtful) this.deliver(this.doubtful)
    this.doubtful = undefined
  }

  private dropTrack(): void {
    this.release()
    this.track = undefined
    this.listeners.onBreak()
  }
}

/** One long note is enough for a loose idle message. */
function vouches(message?: Message): boolean {
  return message?.kind === 'page' || (message?.kind === 'idle' && message.standsAlone)
}

function isPresentBeside({ isPure, kind, strength }: Message, neighbourStrength: number): boolean {
  const least = kind === 'unread' ? PRESENT_SHARE * neighbourStrength : 0
  return isPure && strength >= Math.max(PRESENT_STRENGTH, least)
}

/** Whether a message with the first edge would start before one with the second has ended. */
function overlap(edgeBlock: number, earlierEdgeBlock: number): boolean {
  return edgeBlock - earlierEdgeBlock < MESSAGE_BLOCKS - IDLE_BLOCKS
}
