import type { DeviceListing } from '@shared/api/devices'
import type { SignalFormat } from '@shared/dsp/signal'
import { messageOf } from '@shared/base/errors'
import { setImmediate as letMessagesIn } from 'node:timers/promises'
import { serveCalls } from '../../../platform/worker-calls'
import { SampleRing } from '../sample-ring'
import type { DeviceEvent, DeviceService, ThreadRequest } from '../threaded-device'
import { configure } from './configure'
import { DIRECTIONS, loadSoapy, type Port, type Soapy, type Stream } from './library'
import { ReceivePump, TransmitPump, type Pump } from './pumps'

const REPORT_MS = 200
/** Only opening a device would tell for sure, and a listing opens nothing. */
const RECEIVE_ONLY_DRIVERS = ['rtlsdr', 'rtltcp', 'airspy', 'airspyhf', 'sdrplay', 'miri', 'audio']
const IDENTIFYING_KEYS = ['driver', 'serial', 'remote', 'remote:driver', 'uri', 'addr', 'device_id']

class SoapyService implements DeviceService {
  private opened?: { soapy: Soapy; port: Port; stream?: Stream; rateHz?: number }
  private pump?: Pump

  constructor(private readonly emit: (event: DeviceEvent) => void) {}

  list(): DeviceListing[] {
    return loadSoapy()
      .enumerate()
      .map((found) => {
        const pairs = IDENTIFYING_KEYS.filter((key) => found[key]).map(
          (key) => `${key}=${found[key]}`,
        )
        return {
          address: `soapy:${pairs.join(',')}`,
          label: found.label ?? found.driver ?? 'SDR',
          input: true,
          output: !RECEIVE_ONLY_DRIVERS.includes(found['remote:driver'] ?? found.driver ?? ''),
        }
      })
  }

  open(request: ThreadRequest): SignalFormat {
    const { address, direction, settings } = request
    const soapy = loadSoapy()
    const device = soapy.make(address.replace(/^soapy:?/, ''))
    if (!device) throw new Error(`Cannot open ${address}: ${soapy.lastError()}`)
    const port: Port = [device, DIRECTIONS[direction], settings.sdrChannel ?? 0]
    this.opened = { soapy, port }
    const format = configure(soapy, port, request)
    const stream = soapy.setUpStream(port)
    if (!stream) throw new Error(`${address} gives no stream: ${soapy.lastError()}`)
    this.opened = { soapy, port, stream: [device, stream], rateHz: format.rateHz }
    return format
  }

  start(memory: SharedArrayBuffer): void {
    if (!this.opened?.stream || !this.opened.rateHz) throw new Error('The SDR is closed')
    const { soapy, port, stream, rateHz } = this.opened
    const Kind = port[1] === DIRECTIONS.input ? ReceivePump : TransmitPump
    this.pump = new Kind(soapy, stream, new SampleRing(memory), rateHz)
    this.run(this.pump).catch((error: unknown) => {
      this.emit({ type: 'lost', why: messageOf(error) })
      this.close()
    })
  }

  close(): void {
    if (!this.opened) return
    const { soapy, port, stream } = this.opened
    this.pump?.stop()
    this.pump = this.opened = undefined
    if (stream) soapy.closeStream(...stream)
    soapy.unmake(port[0])
  }

  private async run(pump: Pump): Promise<void> {
    let reportedAtMs = -Infinity
    while (this.pump === pump) {
      const isAlive = await pump.step()
      if (isAlive && performance.now() - reportedAtMs > REPORT_MS) {
        reportedAtMs = performance.now()
        this.checkRate()
        this.emit({ type: 'alive', latencySeconds: pump.latencySeconds })
      }
      await letMessagesIn()
    }
  }

  /** Opening the other direction can change a clock that both share. */
  private checkRate(): void {
    if (!this.opened?.rateHz) return
    const rateHz = this.opened.soapy.rate(...this.opened.port)
    if (Math.abs(rateHz - this.opened.rateHz) < 1) return
    throw new Error(`its rate has changed to ${rateHz}; give both directions the same rate`)
  }
}

serveCalls<DeviceEvent>((emit) => new SoapyService(emit))
