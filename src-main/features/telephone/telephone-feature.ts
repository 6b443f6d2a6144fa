import { TELEPHONE_COMMANDS } from '@shared/api/telephone'
import { SYSTEMS } from '@shared/systems'
import type { FeatureContext } from '../../station/feature'
import { CallLog } from './call-log'
import { DialPad } from './dial-pad'
import { Exchange } from './exchange'
import { announcementSamples } from './recordings'
import { SipLine } from './sip-line'
import { TrafficControl } from './traffic-control'

/** The telephone side and the station's own traffic, as a window sees them. */
export function addTelephoneFeature(context: FeatureContext): void {
  const { station, hub, onClose } = context
  const exchange = new Exchange(station, (settings) => hub.publish('exchange', settings))
  const log = new CallLog((calls) => hub.publish('calls', calls))
  const pad = new DialPad(exchange, log, (call) => hub.publish('padCall', call))
  const sip = new SipLine(exchange, log, context)
  const traffic = new TrafficControl(exchange, context)
  hub.publish('numberingPlans', Object.fromEntries(SYSTEMS.map((one) => [one.name, one.telephone])))
  void sip.reopen()
  onClose(() => {
    pad.clear()
    traffic.close()
    return sip.close()
  })

  hub.handle(TELEPHONE_COMMANDS, {
    dial: ({ number }) => pad.dial(number),
    pressKey: ({ key }) => pad.press(key),
    hangUp: () => pad.hangUp(),
    announcementSamples: ({ language, name }) => announcementSamples(language, name),
    setLanguage: (change) => exchange.change(change),
    setDegraded: (change) => exchange.change(change),
    setSubscribers: ({ recipients }) => {
      exchange.setSubscribers(recipients)
      traffic.restartFiller()
    },
    setSip: ({ password, ...settings }) => sip.configure(settings, password),
    setFiller: ({ filler }) => traffic.setFiller(filler),
    startScan: async ({ from, to }) => {
      traffic.startScan(from, to)
      await station.resume()
    },
    stopScan: () => traffic.stopScan(),
  })
}
