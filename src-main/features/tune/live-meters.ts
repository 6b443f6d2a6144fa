import type { Settings } from '@shared/api/settings'
import type { SignalFormat } from '@shared/dsp/signal'
import { findChannel } from '@shared/systems'
import type { TuneMeasurement } from '@shared/features/tune/readings'
import { tunedSystem, type TunedSystem } from '@shared/features/tune/tuned-system'
import type { SampleRing } from '../../hardware/devices/sample-ring'
import { WorkerClient } from '../../platform/worker-calls'
import type { Station } from '../../station/station'
import type { MeterService } from './meter-service'

const RING_SECONDS = 1.5

export function tunedSystemOf({ channel, systems }: Settings): TunedSystem {
  const { name } = findChannel(channel).system
  return tunedSystem(name, systems[name].transmitter)
}

/** A tap on the station's input, and the thread that measures it. */
export class LiveMeters {
  private readonly client = new WorkerClient<MeterService>('tune')
  private readonly removeTap: () => void
  private input?: { format: SignalFormat; ring: SampleRing }
  /** What the thread was last told; each is compared as JSON. */
  private told: { setup?: string; signal?: string } = {}

  constructor(private readonly station: Station) {
    this.removeTap = station.taps.add({
      direction: 'input',
      seconds: RING_SECONDS,
      onStart: (format, ring) => {
        this.input = { format, ring }
        this.told.setup = undefined
      },
      onEnd: () => (this.input = undefined),
    })
  }

  /** Undefined while no input runs. */
  async measure(system: TunedSystem, fullScale?: number): Promise<TuneMeasurement | undefined> {
    if (!this.input) return undefined
    const { station, client, told: before } = this
    const { format, ring } = this.input
    const { frequencyHz, testSignal } = station.status
    const channelOffsetHz = frequencyHz - (format.centerHz ?? frequencyHz)
    const options = { format, system, channelOffsetHz }
    // Unless we are sending it, the test signal says nothing about what is heard.
    const signal = (station.channelsOnAir.length > 0 && testSignal) || undefined
    const told = { setup: JSON.stringify(options), signal: JSON.stringify(signal ?? null) }
    this.told = { ...told }
    if (told.setup !== before.setup) await client.call('listen', options, ring.memory)
    if (before.signal && told.signal !== before.signal) await client.call('expectChange')
    return client.call('measure', { signal, fullScale })
  }

  close(): Promise<void> {
    this.removeTap()
    return this.client.close()
  }
}
