import type { DeviceListing } from '@shared/api/devices'
import type { SignalFormat } from '@shared/dsp/signal'
import { serveCalls } from '../../../platform/worker-calls'
import { runPump } from '../pump'
import { SampleRing } from '../sample-ring'
import type { DeviceEvent, DeviceService, ThreadRequest } from '../threaded-device'
import { configure } from './configure'
import type { Sdr } from './gains'
import { DIRECTIONS, loadSoapy, type Port } from './library'
import { listSdrs, whyNotOpened } from './listing'
import { modelOf } from './models'
import { ReceivePump, type OpenStream, type StreamPump } from './stream-pump'
import { TransmitPump } from './transmit-pump'

class SoapyService implements DeviceService {
  private sdr?: Sdr
  private opened?: OpenStream
  private pump?: StreamPump
  private stopPumping?: () => void

  constructor(private readonly emit: (event: DeviceEvent) => void) {}

  list(): DeviceListing[] {
    return listSdrs(loadSoapy())
  }

  open(request: ThreadRequest): SignalFormat {
    const { address, direction, settings } = request
    const soapy = loadSoapy()
    const device = soapy.make(address.replace(/^soapy:?/, ''))
    if (!device) throw new Error(`Cannot open ${address}: ${whyNotOpened(soapy, address)}`)
    const port: Port = [device, DIRECTIONS[direction], settings.sdrChannel ?? 0]
    const model = modelOf(soapy.driverKey(device))
    this.sdr = { soapy, port, model }
    const format = configure(this.sdr, request)
    const { rateHz } = format
    const stream = soapy.setUpStream(
      port,
      direction === 'output' ? model.transmitArguments(rateHz) : {},
    )
    if (!stream) throw new Error(`${address} gives no stream: ${soapy.lastError()}`)
    this.opened = { ...this.sdr, stream: [device, stream], rateHz, settings }
    return format
  }

  start(memory: SharedArrayBuffer): void {
    if (!this.opened) throw new Error('The SDR is closed')
    const Kind = this.opened.port[1] === DIRECTIONS.input ? ReceivePump : TransmitPump
    this.pump = new Kind(this.opened, new SampleRing(memory))
    this.stopPumping = runPump(this.pump, (event) => {
      this.emit(event)
      if (event.type === 'lost') this.close()
    })
  }

  close(): void {
    const { sdr, opened, pump } = this
    this.sdr = this.opened = this.pump = undefined
    this.stopPumping?.()
    pump?.stop()
    opened?.soapy.closeStream(...opened.stream)
    sdr?.soapy.unmake(sdr.port[0])
  }
}

serveCalls<DeviceEvent>((emit) => new SoapyService(emit))
