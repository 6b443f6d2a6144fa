import type { SipSettings } from '@shared/api/telephone'
import { messageOf } from '@shared/base/errors'
import type { CallState } from '@shared/features/telephone/call-state'
import type { FeatureContext } from '../../station/feature'
import { inTurn } from '../../platform/in-turn'
import type { CallLog } from './call-log'
import type { Exchange } from './exchange'
import { parseListenAddress, planAccess } from './sip/admission'
import { startSipServer, type SipCallReport, type SipServer } from './sip/server'
import { formatEndpoint } from './sip/sockets'

const accessOf = ({ address, allowedCallers }: SipSettings) => ({
  ...parseListenAddress(address),
  allowedCallers,
})

/** Keeps a SIP server in step with the exchange's settings. */
export class SipLine {
  private server?: SipServer
  /** Openings and closings take turns, as they may want the same port. */
  private readonly inTurn = inTurn()

  constructor(
    private readonly exchange: Exchange,
    private readonly log: CallLog,
    private readonly context: FeatureContext,
  ) {}

  /** Throws, and changes nothing, if the settings would let strangers page. */
  configure(sip: SipSettings): Promise<void> {
    if (sip.enabled) planAccess(accessOf(sip))
    this.exchange.change({ sip })
    return this.reopen()
  }

  /** Clears the calls in progress. A failure is published, not thrown. */
  reopen(): Promise<void> {
    const { hub, station } = this.context
    return this.inTurn(async () => {
      try {
        await this.closeServer()
        hub.publish('sip', { listeningOn: await this.open() })
      } catch (error) {
        hub.publish('sip', { problem: messageOf(error) })
        station.notify({ severity: 'error', text: messageOf(error) })
      }
    })
  }

  close(): Promise<void> {
    return this.inTurn(() => this.closeServer())
  }

  private async closeServer(): Promise<void> {
    await this.server?.close()
    this.server = undefined
  }

  private async open(): Promise<string | undefined> {
    const { exchange } = this
    if (!exchange.settings.sip.enabled) return undefined
    this.server = await startSipServer({
      station: exchange,
      // Read for each call, so that a change of language needs no new server.
      get language() {
        return exchange.settings.language
      },
      ...accessOf(exchange.settings.sip),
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
