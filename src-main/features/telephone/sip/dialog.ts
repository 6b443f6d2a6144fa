import type { CallState } from '@shared/features/telephone/call-state'
import { randomUUID } from 'node:crypto'
import { LiveCall, type LiveCallOptions } from '../live-call'
import { announcementSamples } from '../recordings'
import { Keypad, keyOfInfo } from './keypad'
import { Media } from './media'
import {
  formatMessage,
  headerOf,
  headersOf,
  parseAddress,
  type Header,
  type SipRequest,
  type SipResponse,
} from './message'
import {
  CAPABILITIES,
  formatResponse,
  SDP_TYPE,
  type Endpoint,
  type Incoming,
  type Reply,
} from './response'
import { parseSdp, type RemoteAudio } from './sdp'
import { addressTowards, bindRtpSocket, contactUri, formatEndpoint } from './sockets'
import { InviteTransaction, retransmit } from './transaction'

export interface DialogOptions extends LiveCallOptions {
  invite: Incoming
  /** Missing if the caller leaves the offer to us. */
  offer?: RemoteAudio
  /** Where the server listens. */
  local: Endpoint
  /** Called once. The dialog still answers retransmissions until it is disposed of. */
  onEnd(): void
}

/** One SIP call, from its INVITE to its BYE. */
export class Dialog {
  isOver = false
  private readonly tag = randomUUID()
  private readonly first: InviteTransaction
  private latest: InviteTransaction
  private local: Endpoint
  private media?: Media
  private call?: LiveCall
  private readonly keypad = new Keypad((key) => this.call?.press(key))
  private lastInfoSequence = -1
  private playing: CallState['announcement']
  /** A call that we have ended may not be sent its BYE before the ACK has come. */
  private owesBye = false
  private stopBye?: () => void

  constructor(private readonly options: DialogOptions) {
    this.local = options.local
    this.first = this.latest = new InviteTransaction(options.invite, this.tag)
  }

  async ring(): Promise<void> {
    const { invite, station, language, limitSeconds, number } = this.options
    this.first.respond({ status: 100 })
    const socket = await bindRtpSocket(await addressTowards(invite.source, this.local.address))
    if (this.isOver) return void socket.close()
    this.media = new Media({ socket, callerAddress: invite.source.address, keypad: this.keypad })
    this.local = { ...this.local, address: this.media.localAddress }
    const onChange = (state: CallState) => this.follow(state)
    this.call = new LiveCall({ station, language, limitSeconds, number, onChange })
    this.first.respond({ status: 180, headers: this.dialogHeaders(invite.request) })
    this.options.onChange?.(this.call.state)
  }

  /** Whether a request starts a new call under this one's identifiers. */
  isSupersededBy(request: SipRequest): boolean {
    const isFresh = request.method === 'INVITE' && parseAddress(request.to).tag === undefined
    return this.isOver && isFresh && request.sequence > this.latest.incoming.request.sequence
  }

  receive(incoming: Incoming): void {
    const { request } = incoming
    const reply = (status: Reply['status']) =>
      incoming.send(formatResponse(incoming, { status }, this.tag))
    const invite = [this.latest, this.first].find((known) => known.isMeantBy(request))
    const isOurs = parseAddress(request.to).tag === this.tag

    if (request.method === 'ACK') {
      if (isOurs && invite?.awaitsAck) this.acknowledged(invite, request)
    } else if (request.method === 'CANCEL') {
      reply(invite ? 200 : 481)
      if (invite && invite.status < 200) this.end(487)
    } else if (request.method === 'INVITE' && invite) invite.repeatFor(incoming)
    else if (!isOurs) reply(481)
    else if (request.method === 'BYE') {
      reply(200)
      this.callerHungUp()
    } else if (request.method === 'INFO') {
      reply(200)
      this.takeInfo(request)
    } else if (this.isOver) reply(481)
    else if (this.first.status < 200 || request.sequence < this.latest.incoming.request.sequence) {
      reply(500)
    } else this.renegotiate(incoming)
  }

  /** BYE is the only request that we send. */
  receiveResponse({ method, status }: SipResponse): void {
    if (method === 'BYE' && status >= 200) this.stopBye?.()
  }

  /** Ends the call from our side; one not yet answered is refused with `status`. */
  end(status: Reply['status']): void {
    if (!this.release()) return
    if (this.first.status < 200) return this.first.respond({ status })
    this.owesBye = true
    if (!this.first.awaitsAck) this.sendBye()
  }

  /** Says goodbye once if need be, and leaves no timer running. */
  dispose(): void {
    this.end(503)
    this.sendBye()
    this.first.stop()
    this.latest.stop()
    this.stopBye?.()
  }

  private follow(state: CallState): void {
    this.options.onChange?.(state)
    if (this.isOver) return
    if (state.phase === 'ended') return this.end(503)
    if (this.first.status < 200) this.accept(this.first, this.options.offer)
    if (state.announcement === this.playing) return
    this.playing = state.announcement
    this.media?.play(this.playing && announcementSamples(this.options.language, this.playing.name))
  }

  private accept(invite: InviteTransaction, offer?: RemoteAudio): void {
    if (offer) this.media?.connect(offer)
    const headers = this.dialogHeaders(invite.incoming.request)
    headers.push(...CAPABILITIES, ['Content-Type', SDP_TYPE])
    invite.respond({ status: 200, headers, body: this.media?.describe(offer) }, () => {
      this.end(503)
      this.sendBye()
    })
  }

  private acknowledged(invite: InviteTransaction, ack: SipRequest): void {
    invite.stop()
    if (this.isOver) return this.sendBye()
    if (invite.status !== 200) return
    if (!hasOffer(invite.incoming.request)) {
      const answer = parseSdp(ack.body)
      if (!answer) return this.end(488)
      this.media?.connect(answer)
    }
    // Only now has the caller shown, by our tag, that it really is at its address.
    this.media?.start()
  }

  private renegotiate(incoming: Incoming): void {
    // Knowing our tag, the caller has had the last response, even if its ACK was lost.
    this.latest.stop()
    this.latest = new InviteTransaction(incoming, this.tag)
    const offer = parseSdp(incoming.request.body)
    if (hasOffer(incoming.request) && !offer) this.latest.respond({ status: 488 })
    else this.accept(this.latest, offer)
  }

  private takeInfo(request: SipRequest): void {
    if (request.sequence <= this.lastInfoSequence) return
    this.lastInfoSequence = request.sequence
    const key = keyOfInfo(request)
    if (key) this.keypad.press(key, 'info')
  }

  private callerHungUp(): void {
    this.owesBye = false
    if (!this.release(() => this.call?.hangUp())) return
    if (this.first.status < 200) this.first.respond({ status: 487 })
    else this.latest.stop()
  }

  /** Frees the line. Returns whether it was still in use. */
  private release(endCall = () => this.call?.clear()): boolean {
    if (this.isOver) return false
    this.isOver = true
    endCall()
    this.media?.close()
    this.options.onEnd()
    return true
  }

  private sendBye(): void {
    if (!this.owesBye) return
    this.owesBye = false
    const { request } = this.first.incoming
    const { incoming } = this.latest
    const target = parseAddress(headerOf(incoming.request, 'contact') ?? request.from).uri
    const bye = formatMessage(`BYE ${target.replace(/\s/g, '')} SIP/2.0`, [
      ['Via', `SIP/2.0/UDP ${formatEndpoint(this.local)};branch=z9hG4bK${randomUUID()};rport`],
      ['Max-Forwards', '70'],
      ...headersOf(request, 'record-route').map((route): Header => ['Route', route]),
      ['From', `${request.to};tag=${this.tag}`],
      ['To', request.from],
      ['Call-ID', request.callId],
      ['CSeq', '1 BYE'],
    ])
    this.stopBye = retransmit(() => incoming.send(bye))
  }

  private dialogHeaders(request: SipRequest): Header[] {
    return [
      ...headersOf(request, 'record-route').map((route): Header => ['Record-Route', route]),
      ['Contact', `<${contactUri(this.local)}>`],
    ]
  }
}

export function hasOffer(invite: SipRequest): boolean {
  return invite.body.trim() !== ''
}
