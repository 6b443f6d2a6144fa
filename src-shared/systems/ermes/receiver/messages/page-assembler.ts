import {
  CYCLE_SECONDS,
  FIRST_GROUP_ADDRESS,
  SEQUENCE_CYCLES,
  SUBSEQUENCE_SECONDS,
} from '../../constants'
import { mostCyclesToNextWaking } from '../../protocol/battery-saving'
import { NUMERIC_SPACE } from '../../protocol/character-sets'
import { UNIT_BITS } from '../../protocol/data'
import type { Header, Presentation } from '../../protocol/header'
import type { Message } from './message-reader'

/** How long a busy network may keep a waking pager waiting for the rest of a message. */
const PATIENCE_SECONDS = 150
const MOST_LONG_MESSAGES = 64
const MOST_MEMBERS = 4096
/** A group's text begins within 12 s of its first pointer, at the latest in that batch's end. */
const POINTER_SECONDS = SUBSEQUENCE_SECONDS + 1

/** A message for one pager that is complete, or as complete as it will get. */
export interface Assembled extends Message {
  header: Header & Presentation
  group?: { pointer: number; members: number[] }
  /** For a long message. */
  parts?: { count: number; firstSeconds: number }
}

type Part = Message & { header: { kind: 'part' } }
interface LongMessage extends Assembled {
  header: Part['header']
  parts: NonNullable<Assembled['parts']>
  /** What is still to come. */
  remainingBits: number
}

const keyOf = ({ address, opid }: Header) => `${opid}:${address}`

/** Joins the parts of long messages, and hands a group's text to each of its members. */
export class PageAssembler {
  private readonly longMessages = new Map<string, LongMessage>()
  private pointers: Message[] = []

  constructor(private readonly deliver: (page: Assembled) => void) {}

  /** `lastLossSeconds` tells whether the first part of a long message may have gone unheard. */
  add(message: Message, lastLossSeconds: number): void {
    const { header } = message
    if (header.kind === 'page') this.address({ ...message, header })
    else if (header.kind === 'part') this.join({ ...message, header }, lastLossSeconds)
    else if (header.kind === 'pointer' && this.pointers.length < MOST_MEMBERS) {
      this.pointers.push(message)
    }
  }

  /** Gives up on what has not gone on by this time. */
  expire(seconds: number): void {
    for (const [key, message] of this.longMessages) {
      if (seconds > deadlineOf(message)) this.giveUp(key)
    }
    const isAlive = ({ startSeconds }: Message) => seconds < startSeconds + PATIENCE_SECONDS
    if (!this.pointers.every(isAlive)) this.pointers = this.pointers.filter(isAlive)
  }

  private join(part: Part, lastLossSeconds: number): void {
    const { header } = part
    const key = keyOf(header)
    const waiting = this.longMessages.get(key)
    const isAnother =
      waiting &&
      (waiting.header.type !== header.type || header.remainingBits >= waiting.header.remainingBits)
    if (isAnother) this.giveUp(key)
    const earlier = this.longMessages.get(key)
    const joined = earlier ? append(earlier, part) : begin(part, lastLossSeconds)
    this.longMessages.delete(key)
    if (joined.remainingBits <= 0) return this.address(joined)
    this.longMessages.set(key, joined)
    const [oldest] = this.longMessages.keys()
    if (this.longMessages.size > MOST_LONG_MESSAGES) this.giveUp(oldest)
  }

  private giveUp(key: string): void {
    const message = this.longMessages.get(key)
    this.longMessages.delete(key)
    if (!message) return
    const lacksOnlySpaces =
      message.remainingBits <= message.fillBits && message.header.type === 'numeric'
    this.address(lacksOnlySpaces ? message : { ...message, errorProbability: 1 })
  }

  private address(page: Assembled): void {
    const pointer = page.header.address - FIRST_GROUP_ADDRESS
    const oldest = (page.parts?.firstSeconds ?? page.startSeconds) - POINTER_SECONDS
    if (pointer < 0) return this.deliver(page)
    const isOurs = ({ header }: Message) => header.kind === 'pointer' && header.pointer === pointer
    const members = this.pointers.filter((each) => isOurs(each) && each.startSeconds > oldest)
    this.pointers = this.pointers.filter((each) => !isOurs(each))
    const group = { pointer, members: members.map(({ header }) => header.address) }
    if (members.length === 0) this.deliver({ ...page, group })
    for (const member of members) {
      const { address, number, opid } = member.header
      const header = { ...page.header, address, number, opid }
      this.deliver({
        ...page,
        header,
        group,
        errorProbability: page.errorProbability + member.errorProbability,
      })
    }
  }
}

const bitsOf = ({ header, units }: Assembled) => units.length * UNIT_BITS[header.type]

/** A pager that saves its battery gets its next part only when it listens again. */
function deadlineOf({ header, batch, endSeconds }: LongMessage): number {
  const cycles = batch.si2
    ? mostCyclesToNextWaking(header.address, batch.si2.cycle)
    : SEQUENCE_CYCLES
  return endSeconds + cycles * CYCLE_SECONDS + PATIENCE_SECONDS
}

function begin(part: Part, lastLossSeconds: number): LongMessage {
  const mayLackStart = lastLossSeconds > part.startSeconds - SUBSEQUENCE_SECONDS
  const remainingBits = part.header.remainingBits - bitsOf(part)
  return {
    ...part,
    errorProbability: mayLackStart ? 1 : part.errorProbability,
    parts: { count: 1, firstSeconds: part.startSeconds },
    remainingBits,
  }
}

function append(earlier: LongMessage, part: Part): LongMessage {
  const { type, remainingBits } = part.header
  const missingUnits = (earlier.remainingBits - remainingBits) / UNIT_BITS[type]
  // Spaces at the end of a numeric part look like fill, and only the counter shows them.
  const fitsInFill = missingUnits > 0 && missingUnits * UNIT_BITS[type] <= earlier.fillBits
  const areSpaces = type === 'numeric' && Number.isInteger(missingUnits) && fitsInFill
  const spaces = new Array<number>(areSpaces ? missingUnits : 0)
  return {
    ...part,
    header: { ...part.header, number: earlier.header.number },
    units: [...earlier.units, ...spaces.fill(NUMERIC_SPACE), ...part.units],
    unitErrorProbabilities: [
      ...earlier.unitErrorProbabilities,
      ...spaces.fill(0),
      ...part.unitErrorProbabilities,
    ],
    errorProbability:
      missingUnits === 0 || areSpaces ? earlier.errorProbability + part.errorProbability : 1,
    parts: { count: earlier.parts.count + 1, firstSeconds: earlier.parts.firstSeconds },
    remainingBits: remainingBits - bitsOf(part),
  }
}
