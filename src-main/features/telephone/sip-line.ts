import type { RegistrationStatus, SipSettings, SipStatus } from '@shared/api/telephone'
import { messageOf } from '@shared/base/errors'
import type { CallState } from '@shared/features/telephone/call-state'
import type { FeatureContext } from '../../station/feature'
import { inTurn } from '../../platform/in-turn'
import type { CallLog } from './call-log'
import type { Exchange } from './exchange'
import { storedSipPassword, storeSipPassword } from './sip-password'
import { parseAccount } from './sip/account'
import { parseListenAddress, planAccess } from './sip/admission'
import { startSipServer, type SipCallReport, type SipServer } from './sip/server'
import { formatEndpoint } from './sip/sockets'

const NOTICE_SUBJECT = 'sip-registration'

const accessOf = ({ address, allowedCallers }: SipSettings) => ({
  ...parseListenAddress(address),
  allowedCallers,
})

/** Keeps a SIP server in step with the exchange's settings. */
export class SipLine {
  private server?: SipServer
  private status: SipStatus = {}
  /** Openings and closings take turns, as they may want the same port. */
  private readonly inTurn = inTurn()

  constructor(
    private readonly exchange: Exchange,
    private readonly log: CallLog,
    private readonly context: FeatureContext,
  ) {}

  /** Throws, and changes nothing, if the settings would let strangers page. */
  configure(sip: SipSettings, password?: string): Promise<void> {
    // With an account, the registrar is an allowed caller.
    if (sip.account) parseAccount(sip.account)
    else if (sip.enabled) planAccess(accessOf(sip))
    // A password must not be tried on another account.
    const isSameAccount = sip.account === this.exchange.settings.sip.account
    if (password !== undefined || !isSameAccount) storeSipPassword(password ?? '')
    this.exchange.change({ sip })
    return this.reopen()
  }

  /** Clears the calls in progress. A failure is published, not thrown. */
  reopen(): Promise<void> {
    const { station } = this.context
    return this.inTurn(async () => {
      try {
        await this.closeServer()
        this.status = {}
        const listeningOn = await this.open()
        this.show({ ...this.status, listeningOn })
      } catch (error) {
        this.show({ problem: messageOf(error) })
        station.notify({ severity: 'error', text: messageOf(error) })
      }
    })
  }

  close(): Promise<void> {
    return this.inTurn(() => this.closeServer())
  }

  private show(status: SipStatus): void {
    this.status = status
    this.context.hub.publish('sip', status)
  }

  private followRegistration(registration: RegistrationStatus): void {
    const { station } = this.context
    const { phase, text } = registration
    this.show({ ...this.status, registration })
    if (phase === 'failed') station.notify({ severity: 'error', text, subject: NOTICE_SUBJECT })
    else station.withdraw(NOTICE_SUBJECT)
  }

  private async closeServer(): Promise<void> {
    await this.server?.close()
    this.server = undefined
    this.context.station.withdraw(NOTICE_SUBJECT)
  }

  private async open(): Promise<string | undefined> {
    const { exchange } = this
    const { enabled, account } = exchange.settings.sip
    if (!enabled) return undefined
    this.server = await startSipServer({
      station: exchange,
      // Read for each call, so that a change of language needs no new server.
      get language() {
        return exchange.settings.language
      },
      ...accessOf(exchange.settings.sip),
      account: account ? { ...parseAccount(account), password: storedSipPassword() } : undefined,
      onRegistration: (status) => this.followRegistration(status),
      onCall: this.callLogger(),
      onWarning: (text) => this.context.station.notify({ severity: 'warning', text }),
    })
    return formatEndpoint({ address: this.server.host, port: this.server.port })
  }

  private callLogger(): (report: SipCallReport) => void {
    const updates = new Map<number, (state: CallState) => void>()
    return ({ serial, callerAddress, state }) => {
      const update = updates.get(serial)
      if (update) update(state)
      else updates.set(serial, this.log.add(state, callerAddress))
      if (state.phase === 'ended') updates.delete(serial)
    }
  }
}
