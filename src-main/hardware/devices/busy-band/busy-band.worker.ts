import type { DeviceListing } from '@shared/api/devices'
import type { SignalFormat } from '@shared/dsp/signal'
import { BAND_FORMAT } from '@shared/features/listen/band-layout'
import { BusyBand } from '@shared/features/listen/busy-band'
import { SYSTEMS } from '@shared/systems'
import { serveCalls } from '../../../platform/worker-calls'
import { Pacer } from '../pacer'
import { SampleRing } from '../sample-ring'
import type { DeviceEvent, DeviceService } from '../threaded-device'

const ALIVE_INTERVAL_MS = 200
/** A simulation can wait for a busy engine, so it never runs further ahead of it than this. */
const MOST_AHEAD_SECONDS = 0.5

class BusyBandService implements DeviceService {
  private pacer?: Pacer

  constructor(private readonly emit: (event: DeviceEvent) => void) {}

  list(): DeviceListing[] {
    return []
  }

  open(): SignalFormat {
    return BAND_FORMAT
  }

  start(memory: SharedArrayBuffer): void {
    const { rateHz } = BAND_FORMAT
    const ring = new SampleRing(memory)
    const band = new BusyBand(SYSTEMS, Date.now())
    const move = (dueFrames: number) => {
      const before = ring.totalWritten
      const movedFrames = () => (ring.totalWritten - before) / 2
      while (movedFrames() < dueFrames && ring.available / 2 < MOST_AHEAD_SECONDS * rateHz) {
        ring.write(band.next())
      }
      return movedFrames()
    }
    const onError = ({ message }: Error) => this.emit({ type: 'lost', why: message })
    this.pacer = new Pacer({ rateHz, move, onError })
    this.pacer.start()
    setInterval(() => this.emit({ type: 'alive', latencySeconds: 0 }), ALIVE_INTERVAL_MS)
  }

  async close(): Promise<void> {
    await this.pacer?.stop()
  }
}

serveCalls<DeviceEvent>((emit) => new BusyBandService(emit))
