// From the calls of frame after frame to pages: joins fragments, and hands a group's text to its members.
import type { Heard } from '../../../paging/receiver'
import { groupSlotOf } from '../protocol/capcode'
import { BLOCK_SECONDS, blockStartSeconds } from '../protocol/frame'
import type { NetworkClock } from '../protocol/information'
import { ETX, FIRST_FRAGMENT, fragmentAfter, signatureOf } from '../protocol/message'
import type { FlexMode, Phase } from '../protocol/modes'
import { CYCLE_FRAMES, FRAME_SECONDS } from '../protocol/time-grid'
import { Groups, type Member } from './groups'
import { anyWrong } from './heard-word'
import type { Message } from './message-reader'
import type { FlexPage } from './page'
import type { HeardCall, PhaseReading } from './phase-reader'

/** Above these probabilities of error a page is marked as damaged. No checksum covers a capcode. */
const DAMAGED = { text: 0.05, capcode: 0.01 }
/** A tone page has no text whose damage would betray a bad block. Fitted to keep wrong ones under 1 %. */
const MOST_TONE_ERROR = 0.002
/** In a damaged page, the characters above this probability of error are pointed out. */
const DOUBTFUL = 0.02
/** On a shared channel, fragments may lie a whole cycle apart. */
const FRAGMENT_WAIT_SECONDS = (CYCLE_FRAMES + 2) * FRAME_SECONDS
const MOST_OPEN_TEXTS = 256
const MOST_FRAGMENTS = 128

export interface HeardFrame {
  mode: FlexMode
  cycle?: number
  frame?: number
  startSeconds: number
  signal: Pick<Heard, 'levelDb' | 'snrDb' | 'offsetHz'>
  /** In the order of `mode.phases`. */
  phases: (PhaseReading | undefined)[]
}

interface Fragment extends HeardCall {
  message: Message
  phase: Phase
  heard: HeardFrame
}

interface Text {
  fragments: Fragment[]
  last: Fragment
  members: Member[]
}

export class PageAssembler {
  private clock: NetworkClock = {}
  private readonly groups = new Groups()
  private open: Text[] = []

  constructor(private readonly emit: (page: FlexPage) => void) {}

  /** Date and time come in words of their own, so one may be missing. */
  get networkTime(): string | undefined {
    return [this.clock.date, this.clock.time].filter(Boolean).join(' ') || undefined
  }

  add(heard: HeardFrame): void {
    const fragments: Fragment[] = []
    heard.mode.phases.forEach((phase, at) => {
      const { clock, calls = [] } = heard.phases[at] ?? {}
      this.clock = { ...this.clock, ...clock }
      for (const call of calls) {
        const { capcode, errorProbability, joins, message } = call
        if (joins) this.groups.add({ capcode, errorProbability, phase, ...joins }, heard)
        if (message) fragments.push({ ...call, message, phase, heard })
      }
    })
    fragments.sort((one, other) => one.address[0] - other.address[0])
    for (const fragment of fragments) this.take(fragment, fragments)
  }

  /** Gives up the texts whose next fragment is overdue, as damaged pages. */
  expire(seconds: number): void {
    while (this.open.length > 0) {
      const isOverdue = seconds - this.open[0].last.heard.startSeconds > FRAGMENT_WAIT_SECONDS
      if (!isOverdue && this.open.length <= MOST_OPEN_TEXTS) return
      this.report(this.open.splice(0, 1)[0])
    }
  }

  private take(fragment: Fragment, sameFrame: Fragment[]): void {
    const earlier = this.continuedBy(fragment)
    this.open = this.open.filter((text) => text !== earlier)
    const fragments = [...(earlier?.fragments ?? []), fragment]
    const text = {
      fragments,
      last: fragment,
      members: earlier?.members ?? this.membersOf(fragment, sameFrame),
    }
    if (fragment.message.header?.continued && fragments.length < MOST_FRAGMENTS)
      this.open.push(text)
    else this.report(text)
  }

  /** The latest open text with this address and number. A group's may be open in several phases. */
  private continuedBy({ capcode, message: { header }, phase, heard }: Fragment): Text | undefined {
    if (!header || header.fragment === FIRST_FRAGMENT) return undefined
    const texts = this.open.filter(
      ({ last }) => last.capcode === capcode && last.message.header?.number === header.number,
    )
    return (
      texts.findLast(({ last }) => last.phase === phase) ??
      texts.findLast(({ last }) => last.heard !== heard)
    )
  }

  private membersOf({ capcode, phase, heard }: Fragment, sameFrame: Fragment[]): Member[] {
    const slot = groupSlotOf(capcode)
    if (slot === undefined) return []
    const hasOwnText = (other: Phase) =>
      other !== phase && sameFrame.some((text) => text.capcode === capcode && text.phase === other)
    return this.groups.take(slot, heard, hasOwnText)
  }

  private report({ fragments, last, members }: Text): void {
    const { capcode, heard, phase, message } = last
    const messages = fragments.map((fragment) => fragment.message)
    const text = messages.map((part) => part.text).join('')
    const textError =
      isComplete(messages) && isSigned(messages, text)
        ? anyWrong([...fragments, ...messages].map((part) => part.errorProbability))
        : 1
    const characterErrors = messages.flatMap((part) => part.characterErrors)
    const time = fragments[0].heard.startSeconds + blockStartSeconds(fragments[0].address[0])
    const lastWord = Math.max(...last.address, last.vector ?? 0, ...last.body)
    const endSeconds = heard.startSeconds + blockStartSeconds(lastWord) + BLOCK_SECONDS
    for (const member of members.length > 0 ? members : [{ capcode, errorProbability: 0 }]) {
      const capcodeError = anyWrong([fragments[0].errorProbability, member.errorProbability])
      if (message.type === 'tone' && capcodeError > MOST_TONE_ERROR) continue
      const damaged = textError > DAMAGED.text || capcodeError > DAMAGED.capcode
      this.emit({
        kind: 'page',
        system: 'flex',
        time: Number(time.toFixed(6)),
        recipient: String(member.capcode),
        mode: heard.mode.name,
        ...(heard.frame !== undefined && { cycle: heard.cycle, frame: heard.frame }),
        phase,
        type: message.type,
        text,
        damaged,
        doubtful: damaged
          ? [...characterErrors.keys()].filter((at) => characterErrors[at] > DOUBTFUL)
          : [],
        ...(message.header && { number: message.header.number }),
        ...(fragments.length > 1 && { fragments: fragments.length }),
        ...(groupSlotOf(capcode) !== undefined && { group: String(capcode) }),
        ...(message.secure && { secure: true }),
        ...(this.networkTime && { networkTime: this.networkTime }),
        duration: Number((endSeconds - time).toFixed(6)),
        ...heard.signal,
      })
    }
  }
}

/** From the first fragment to the last, with none left out. */
function isComplete(messages: Message[]): boolean {
  let due = FIRST_FRAGMENT
  for (const { header } of messages) {
    if (header && header.fragment !== due) return false
    due = fragmentAfter(due)
  }
  return !messages.at(-1)?.header?.continued
}

/** Networks leave the fill out of the signature, and some encoders count it in. */
function isSigned(messages: Message[], text: string): boolean {
  const { signature } = messages[0]
  if (signature === undefined) return true
  const codes = Array.from(text, (character) => character.charCodeAt(0))
  const fills = messages.map(({ fill = 0 }) => fill * ETX)
  return signature === signatureOf(codes) || signature === signatureOf([...codes, ...fills])
}
