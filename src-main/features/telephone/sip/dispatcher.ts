import { messageOf } from '@shared/base/errors'
import type { Language } from '@shared/features/telephone/announcements'
import type { CallState, TelephoneStation } from '@shared/features/telephone/call-state'
import { randomUUID } from 'node:crypto'
import type { Socket } from 'node:dgram'
import { RateLimit } from './admission'
import { Dialog, hasOffer } from './dialog'
import { calledNumber, parseAddress, parseMessage, type SipResponse } from './message'
import {
  CAPABILITIES,
  formatResponse,
  objectionTo,
  type Endpoint,
  type Incoming,
  type Reply,
} from './response'
import { parseSdp } from './sdp'
import { InviteTransaction, TRANSACTION_MS } from './transaction'

const DEFAULT_LIMITS = { calls: 32, callsPerSecond: 10, burst: 40, callSeconds: 120 }
const REMEMBERED_REFUSALS = 256
const MOST_UNSENT_DATAGRAMS = 4096
const WARNINGS_PER_SECOND = 0.1
const WARNING_BURST = 3

export interface SipCallReport {
  /** Counts up with each call. */
  serial: number
  callerAddress: string
  state: CallState
}

export interface DispatcherOptions {
  station: TelephoneStation
  language: Language
  /** A call to this user names no pager. */
  account?: { user: string }
  limits?: Partial<typeof DEFAULT_LIMITS>
  /** Every change of every call; the last has the phase `ended`. */
  onCall?(report: SipCallReport): void
  /** Why a caller was turned away. A flood gives only a few of these. */
  onWarning?(text: string): void
}

/** Hands each datagram to its call, and answers those that belong to none. */
export class Dispatcher {
  /** Gets the responses to REGISTER. */
  onRegistrarResponse?: (response: SipResponse) => void
  /** Ended calls stay as long as retransmissions may come, so the rate limit bounds this. */
  private readonly dialogs = new Map<string, { dialog: Dialog; expiry?: NodeJS.Timeout }>()
  private readonly refusals = new Map<string, InviteTransaction>()
  private readonly unsent = new Set<Promise<unknown>>()
  private readonly limits: typeof DEFAULT_LIMITS
  private readonly callRate: RateLimit
  private readonly warningRate = new RateLimit(WARNINGS_PER_SECOND, WARNING_BURST)
  private readonly tag = randomUUID()
  private activeCalls = 0
  private serial = 0

  constructor(
    private readonly socket: Socket,
    allows: (address: string) => boolean,
    private readonly options: DispatcherOptions,
  ) {
    this.limits = { ...DEFAULT_LIMITS, ...options.limits }
    this.callRate = new RateLimit(this.limits.callsPerSecond, this.limits.burst)
    socket.on('message', (datagram, source) => {
      if (!allows(source.address)) this.warn(source, 'it is not among the allowed callers')
      else if (source.port > 0) this.receive(datagram, source)
    })
  }

  async close(): Promise<void> {
    this.socket.removeAllListeners('message')
    for (const key of this.dialogs.keys()) this.forget(key)
    for (const refusal of this.refusals.values()) refusal.stop()
    await Promise.all(this.unsent)
    await new Promise<void>((done) => this.socket.close(done))
  }

  private receive(datagram: Buffer, source: Endpoint): void {
    const message = parseMessage(datagram)
    if (!message) return
    if (message.kind === 'response' && message.method === 'REGISTER') {
      return this.onRegistrarResponse?.(message)
    }
    const caller = parseAddress(message.kind === 'request' ? message.from : message.to)
    // With the address in the key, nobody else can touch a call.
    const key = `${source.address} ${message.callId} ${caller.tag}`
    if (message.kind === 'response') return this.dialogs.get(key)?.dialog.receiveResponse(message)
    this.serve(key, { request: message, source, send: (bytes) => this.send(bytes, source) })
  }

  private serve(key: string, incoming: Incoming): void {
    const { request } = incoming
    const reply = (answer: Reply) => incoming.send(formatResponse(incoming, answer, this.tag))
    const objection = request.method === 'ACK' ? undefined : objectionTo(request)
    if (objection) return reply(objection)
    if (request.method === 'OPTIONS') return reply({ status: 200, headers: CAPABILITIES })

    if (this.dialogs.get(key)?.dialog.isSupersededBy(request)) this.forget(key)
    const known = this.dialogs.get(key)
    if (known) return known.dialog.receive(incoming)

    const refusal = this.refusals.get(`${key} ${request.sequence}`)
    if (request.method === 'ACK') refusal?.stop()
    else if (request.method === 'CANCEL') reply({ status: refusal ? 200 : 481 })
    else if (request.method !== 'INVITE' || parseAddress(request.to).tag) reply({ status: 481 })
    else if (refusal) refusal.repeatFor(incoming)
    else this.admit(key, incoming)
  }

  private admit(key: string, invite: Incoming): void {
    const offer = parseSdp(invite.request.body)
    if (hasOffer(invite.request) && !offer) {
      return this.refuse(key, invite, { status: 488 }, 'it offers no unencrypted G.711 audio')
    }
    if (this.activeCalls >= this.limits.calls) {
      return this.refuse(key, invite, { status: 486 }, `all ${this.limits.calls} lines are busy`)
    }
    if (!this.callRate.take()) {
      const later: Reply = { status: 503, headers: [['Retry-After', '1']] }
      return this.refuse(key, invite, later, 'calls are coming too fast')
    }
    const { station, language, account, onCall } = this.options
    const called = calledNumber(invite.request)
    const serial = ++this.serial
    const dialog = new Dialog({
      invite,
      offer,
      number: called === account?.user ? '' : called,
      station,
      language,
      local: this.socket.address(),
      limitSeconds: this.limits.callSeconds,
      onChange: (state) => onCall?.({ serial, callerAddress: invite.source.address, state }),
      onEnd: () => {
        this.activeCalls--
        // Long enough for a missing ACK, and then for the BYE that follows it.
        const expiry = setTimeout(() => this.forget(key), 2 * TRANSACTION_MS)
        this.dialogs.set(key, { dialog, expiry })
      },
    })
    this.activeCalls++
    this.dialogs.set(key, { dialog })
    dialog.ring().catch((error: unknown) => {
      this.warn(invite.source, messageOf(error))
      dialog.end(500)
    })
  }

  private refuse(key: string, invite: Incoming, reply: Reply, reason: string): void {
    this.warn(invite.source, reason)
    const refusal = new InviteTransaction(invite, this.tag)
    refusal.respond(reply)
    this.refusals.set(`${key} ${invite.request.sequence}`, refusal)
    if (this.refusals.size <= REMEMBERED_REFUSALS) return
    const [[oldestKey, oldest]] = this.refusals
    oldest.stop()
    this.refusals.delete(oldestKey)
  }

  private forget(key: string): void {
    // Disposing of a live call ends it, which sets its expiry.
    this.dialogs.get(key)?.dialog.dispose()
    clearTimeout(this.dialogs.get(key)?.expiry)
    this.dialogs.delete(key)
  }

  send(datagram: Buffer, { address, port }: Endpoint): void {
    if (this.unsent.size >= MOST_UNSENT_DATAGRAMS) return
    const sent = new Promise((done) => this.socket.send(datagram, port, address, done))
    this.unsent.add(sent)
    void sent.then(() => this.unsent.delete(sent))
  }

  private warn(source: Endpoint, reason: string): void {
    if (!this.warningRate.take()) return
    this.options.onWarning?.(`SIP from ${source.address} was turned away: ${reason}`)
  }
}
