import type { RegistrationStatus } from '@shared/api/telephone'
import { randomUUID } from 'node:crypto'
import { isIPv6 } from 'node:net'
import type { SipAccount } from './account'
import { answerChallenge, parseChallenge } from './digest'
import { formatMessage, headerOf, headersOf, type Header, type SipResponse } from './message'
import type { Endpoint } from './response'
import { contactUri, formatEndpoint } from './sockets'
import { retransmit } from './transaction'

const WANTED_SECONDS = 600
/** Of the time granted. Half leaves room for a renewal that needs several tries. */
const RENEWAL_SHARE = 0.5
const RETRY_SECONDS = { first: 5, longest: 300 }
/** One each for a proxy's challenge, the registrar's, a stale nonce and too short a time. */
const MOST_ROUNDS = 5
const GOODBYE_LIMIT_MS = 1500
/** By status: the header that asks for credentials, and the one that gives them. */
const CHALLENGES: Partial<Record<number, [string, string]>> = {
  401: ['www-authenticate', 'Authorization'],
  407: ['proxy-authenticate', 'Proxy-Authorization'],
}
const REFUSALS = [401, 403, 404, 407]

export interface RegistrationOptions {
  account: SipAccount
  /** Where the registrar reaches us. */
  local: Endpoint
  send(datagram: Buffer): void
  onChange?(status: RegistrationStatus): void
}

/** Keeps the station registered, so that calls to its account come to it (RFC 3261, section 10). */
export class Registration {
  private readonly callId = randomUUID()
  private readonly tag = randomUUID()
  private sequence = 0
  private wantedSeconds = WANTED_SECONDS
  private retrySeconds = RETRY_SECONDS.first
  private status?: RegistrationStatus
  private timer?: NodeJS.Timeout
  /** Ends the request that is under way, with its response or without one. */
  private settle?: (response?: SipResponse) => void
  private isClosed = false

  constructor(private readonly options: RegistrationOptions) {
    this.report('registering', `Registering as ${this.name}`)
    void this.renew()
  }

  receive(response: SipResponse): void {
    const isOurs = response.callId === this.callId && response.sequence === this.sequence
    if (isOurs && response.status >= 200) this.settle?.(response)
  }

  /** Tells the registrar, so that it does not ring a station that has gone. */
  async close(): Promise<void> {
    this.isClosed = true
    clearTimeout(this.timer)
    this.settle?.()
    if (this.status?.phase !== 'registered') return
    const limit = setTimeout(() => this.settle?.(), GOODBYE_LIMIT_MS)
    this.wantedSeconds = 0
    await this.register()
    clearTimeout(limit)
  }

  private get name(): string {
    const { user, host } = this.options.account
    return `${user}@${host}`
  }

  private async renew(): Promise<void> {
    const response = await this.register()
    if (this.isClosed) return
    const { host } = this.options.account
    if (response && response.status < 300) {
      this.report('registered', `Registered as ${this.name}`)
      this.retrySeconds = RETRY_SECONDS.first
      this.renewIn(RENEWAL_SHARE * this.grantedSeconds(response))
    } else if (response && REFUSALS.includes(response.status)) {
      // Routers lock out an address that keeps trying a wrong password.
      const advice = 'Check the user name and the password'
      this.report(
        'failed',
        `${host} refuses to register ${this.name} (${response.status}). ${advice}`,
      )
    } else {
      const what = response ? `answers ${response.status}` : 'does not answer'
      this.report('failed', `The SIP registrar ${host} ${what}; trying again`)
      this.renewIn(this.retrySeconds)
      this.retrySeconds = Math.min(2 * this.retrySeconds, RETRY_SECONDS.longest)
    }
  }

  private renewIn(seconds: number): void {
    this.timer = setTimeout(() => void this.renew(), 1000 * Math.max(1, seconds))
  }

  /** Returns the last response, after answering all that can be answered. */
  private async register(): Promise<SipResponse | undefined> {
    const credentials = new Map<string, string>()
    for (let round = 1; ; round++) {
      const response = await this.request([...credentials])
      if (!response || round === MOST_ROUNDS) return response
      const leastSeconds = Number(headerOf(response, 'min-expires'))
      if (response.status === 423 && leastSeconds > this.wantedSeconds) {
        this.wantedSeconds = leastSeconds
        credentials.clear()
      } else if (!this.answer(response, credentials)) return response
    }
  }

  /** Adds to `credentials` what the response asks for, unless that has just been turned down. */
  private answer(response: SipResponse, credentials: Map<string, string>): boolean {
    const [asking, giving] = CHALLENGES[response.status] ?? []
    if (!asking || !giving) return false
    const challenge = headersOf(response, asking).map(parseChallenge).find(Boolean)
    const isStale = challenge?.parameters.stale?.toLowerCase() === 'true'
    if (!challenge || (credentials.has(giving) && !isStale)) return false
    const request = { ...this.options.account, method: 'REGISTER', uri: `sip:${this.domain}` }
    credentials.set(giving, answerChallenge(challenge, request))
    return true
  }

  private get domain(): string {
    const { host } = this.options.account
    return isIPv6(host) ? `[${host}]` : host
  }

  private request(credentials: Header[]): Promise<SipResponse | undefined> {
    const { account, local, send } = this.options
    const user = encodeURIComponent(account.user).replaceAll('%2B', '+')
    const message = formatMessage(`REGISTER sip:${this.domain} SIP/2.0`, [
      ['Via', `SIP/2.0/UDP ${formatEndpoint(local)};branch=z9hG4bK${randomUUID()};rport`],
      ['Max-Forwards', '70'],
      ['From', `<sip:${user}@${this.domain}>;tag=${this.tag}`],
      ['To', `<sip:${user}@${this.domain}>`],
      ['Call-ID', this.callId],
      ['CSeq', `${++this.sequence} REGISTER`],
      ['Contact', `<${contactUri(local)}>`],
      ['Expires', String(this.wantedSeconds)],
      ['User-Agent', 'Funkruf'],
      ...credentials,
    ])
    return new Promise((resolve) => {
      const stop = retransmit(() => send(message), resolve.bind(null, undefined))
      this.settle = (response) => {
        stop()
        resolve(response)
      }
    })
  }

  /** The response lists every telephone of the account, each with its own time. */
  private grantedSeconds(response: SipResponse): number {
    const contacts = headersOf(response, 'contact').flatMap((list) => list.split(','))
    const ours = contacts.find((contact) => contact.includes(contactUri(this.options.local)))
    const granted =
      /;\s*expires\s*=\s*(\d+)/i.exec(ours ?? '')?.[1] ?? headerOf(response, 'expires')
    return Math.min(Number(granted) || Infinity, this.wantedSeconds)
  }

  private report(phase: RegistrationStatus['phase'], text: string): void {
    if (text === this.status?.text) return
    this.status = { phase, text }
    this.options.onChange?.(this.status)
  }
}
