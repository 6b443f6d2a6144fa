// Books pages into frames. A page is booked whole, with all its fragments and its group's
// instructions, in the frame in which it begins. So what has begun always finds room to end.
import { sum } from '../../../dsp/sum'
import type { WaitingPage } from '../../../paging/burst-transmitter'
import {
  addressWords,
  FIRST_GROUP_CAPCODE,
  GROUP_SLOTS,
  homeFrameOf,
  homePhaseOf,
  phaseIn,
} from '../protocol/capcode'
import { FIRST_FRAGMENT, fragmentAfter, signatureOf, WORD_CHARACTERS } from '../protocol/message'
import { PHASES, type FlexMode } from '../protocol/modes'
import { CYCLE_FRAMES, frameNumberOf, framesUntilAwake } from '../protocol/time-grid'
import type { FlexRequest } from '../schemas'
import {
  alphaCall,
  joinGroupCall,
  numericCall,
  PHASE_ROOM_WORDS,
  toneCall,
  wordsOfCall,
  type Call,
} from './phase-builder'
import { codesOf } from './text-count'

export type Page = WaitingPage<FlexRequest>

export interface Booking {
  page: Page
  /** The frame's index, and a place in its mode's phases. */
  index: number
  phase: number
  call: Call
  /** For how many more frames the pager must stay awake. */
  framesToFollow: number
  /** The temporary address that the page's group holds. */
  slot?: number
}

interface Place {
  capcode: number
  index: number
  phase: number
}

/** A tone page to a short address takes this much, and nothing takes less. */
const LEAST_CALL_WORDS = 2
/** Its vector and its header. */
const FRAGMENT_OVERHEAD_WORDS = 2

export class Timetable {
  readonly bookings: Booking[]

  constructor(
    readonly mode: FlexMode,
    readonly collapse: number,
    booked: readonly Booking[] = [],
  ) {
    this.bookings = [...booked]
  }

  /** Books those pages that can begin in a frame and end before `endIndex`, the oldest first. */
  fill(index: number, waiting: readonly Page[], endIndex = Infinity): void {
    const booked = new Set(this.bookings.map(({ page }) => page))
    // No page overtakes an earlier one to the same pager.
    const heldBack = new Set<string>()
    for (const page of waiting) {
      if (booked.has(page) || heldBack.has(page.request.recipient)) continue
      const members = this.membersOf(page.request, index)
      const bookings = this.mayBegin(members, index) ? this.plan(page, members) : undefined
      if (bookings?.every((booking) => booking.index < endIndex) && this.haveRoom(bookings)) {
        this.bookings.push(...bookings)
      } else {
        heldBack.add(page.request.recipient)
      }
    }
  }

  /** Each recipient, with its phase and the next frame in which it is awake. */
  private membersOf({ recipient, group, frame, phase }: FlexRequest, index: number): Place[] {
    return [recipient, ...group].map(Number).map((capcode, at) => {
      const homeFrame = at === 0 && frame !== undefined ? frame : homeFrameOf(capcode)
      const homePhase = at === 0 && phase ? PHASES.indexOf(phase) : homePhaseOf(capcode)
      const wait = framesUntilAwake(frameNumberOf(index), homeFrame, this.collapse)
      return { capcode, index: index + wait, phase: phaseIn(this.mode, homePhase) }
    })
  }

  private mayBegin(members: Place[], index: number): boolean {
    return members.some(
      (member) => member.index === index && this.roomAt(member) >= LEAST_CALL_WORDS,
    )
  }

  private plan(page: Page, members: Place[]): Booking[] | undefined {
    if (members.length === 1) return this.planMessage(page, members[0])
    const indices = members.map(({ index }) => index)
    const index = Math.max(...indices) + 1
    const slot = [...Array(GROUP_SLOTS).keys()].find((free) =>
      this.bookings.every((b) => b.slot !== free),
    )
    // A frame's number a whole cycle ahead would be taken for the present one.
    if (slot === undefined || index - Math.min(...indices) >= CYCLE_FRAMES) return undefined
    const bookings: Booking[] = members.map(({ capcode, ...place }) => {
      const call = joinGroupCall(capcode, { frame: frameNumberOf(index), slot })
      return { page, ...place, call, framesToFollow: 0 }
    })
    for (const phase of new Set(members.map((member) => member.phase))) {
      const message = this.planMessage(page, { capcode: FIRST_GROUP_CAPCODE + slot, index, phase })
      if (!message) return undefined
      bookings.push(...message)
    }
    return bookings.map((booking) => ({ ...booking, slot }))
  }

  private planMessage(page: Page, place: Place): Booking[] | undefined {
    const calls = this.callsOf(page, place)
    return calls?.map((call, at) => {
      const framesToFollow = calls.length - 1 - at
      return { page, index: place.index + at, phase: place.phase, call, framesToFollow }
    })
  }

  /** One for each frame from the place on. Only a text that no frame could hold is cut up. */
  private callsOf({ ticket, request }: Page, place: Place): Call[] | undefined {
    const { capcode } = place
    const codes = codesOf(request)
    if (request.type === 'tone') return [toneCall(capcode)]
    if (request.type === 'numeric') return [numericCall(capcode, codes)]
    const places = [signatureOf(codes), ...codes]
    const placesIn = (words: number) =>
      WORD_CHARACTERS * (words - addressWords(capcode).length - FRAGMENT_OVERHEAD_WORDS)
    const isWhole = places.length <= placesIn(PHASE_ROOM_WORDS)
    const calls: Call[] = []
    for (let fragment = FIRST_FRAGMENT; places.length > 0; fragment = fragmentAfter(fragment)) {
      const room = placesIn(this.roomAt({ ...place, index: place.index + calls.length }))
      if (room < (isWhole ? places.length : 1)) return undefined
      const part = places.splice(0, room)
      calls.push(
        alphaCall(capcode, part, {
          fragment,
          continued: Number(places.length > 0),
          number: ticket,
        }),
      )
    }
    return calls
  }

  private haveRoom(added: Booking[]): boolean {
    return added.every((place) => wordsAt(added, place) <= this.roomAt(place))
  }

  private roomAt(place: Omit<Place, 'capcode'>): number {
    return PHASE_ROOM_WORDS - wordsAt(this.bookings, place)
  }
}

function wordsAt(bookings: readonly Booking[], { index, phase }: Omit<Place, 'capcode'>): number {
  const there = bookings.filter((booking) => booking.index === index && booking.phase === phase)
  return sum(there.map(({ call }) => wordsOfCall(call)))
}
