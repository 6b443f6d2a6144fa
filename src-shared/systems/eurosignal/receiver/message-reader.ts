import type { SampleHistory } from '../../../dsp/sample-history'
import {
  HEAVY_ECHO_SHARE,
  isClear,
  isLoud,
  LEAST_ECHO_SHARE,
  mayEcho,
  readMessage,
  type Message,
} from './message'
import { MessageFitter } from './message-fit'
import { RoomReader } from './room-reader'
import type { Placing } from './timing'

export class MessageReader {
  private readonly fitter: MessageFitter
  private readonly room: RoomReader

  constructor(history: SampleHistory) {
    this.fitter = new MessageFitter(history)
    this.room = new RoomReader(history, this.fitter)
  }

  /** By the plainest model that fits: steady tones in noise, a wavering tape, or a room. */
  read({ edgeBlock, pitch }: Placing, trust: number): Message {
    const guess = { edgeBlock: Math.round(edgeBlock), pitch }
    const steady = readMessage(this.fitter.fit(guess, trust))
    const isSettled = steady.kind !== 'unread' && (trust > 0 || steady.standsAlone)
    const isInRoom = isSettled ? steady.kind === 'page' && mayEcho(steady.fit) : isClear(steady.fit)
    const inRoom = isInRoom ? this.room.read({ ...guess, pitch: steady.fit.pitch }) : undefined
    const echoShare = inRoom?.echoShare ?? 0
    if (inRoom && isSettled && echoShare > HEAVY_ECHO_SHARE) return inRoom
    if (isSettled) return steady
    const echoing = inRoom?.isPure && echoShare > LEAST_ECHO_SHARE ? inRoom : undefined
    if (echoing && (echoing.kind !== 'unread' || echoShare > HEAVY_ECHO_SHARE)) return echoing
    const wavering = isLoud(steady.fit) ? readMessage(this.fitter.fitWavering(guess)) : undefined
    if (wavering && wavering.kind !== 'unread') return wavering
    return echoing ?? { ...steady, isBlurred: echoShare > HEAVY_ECHO_SHARE }
  }
}
