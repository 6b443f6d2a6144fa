import type { Settings } from '@shared/api/settings'
import type { SignalFormat } from '@shared/dsp/signal'
import { findSystem } from '@shared/systems'
import type { TuneMeasurement } from '@shared/features/tune/readings'
import type { TunedSystem } from '@shared/features/tune/target'
import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import { canTune, tunedSystem } from '@shared/features/tune/tuned-system'
import type { SampleRing } from '../../hardware/devices/sample-ring'
import { WorkerClient } from '../../platform/worker-calls'
import type { Station } from '../../station/station'
import type { MeterService } from './meter-service'

const RING_SECONDS = 1.5

type LiveMeasurement = TuneMeasurement & { signal: TestSignal | null }

/** Null for a system that Tune does not serve. */
export function tunedSystemOf({ system, systems }: Settings): TunedSystem | null {
  return canTune(findSystem(system)) ? tunedSystem(system, systems[system].transmitter) : null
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
  async measure(system: TunedSystem, fullScale?: number): Promise<LiveMeasurement | undefined> {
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
    const isChanged = told.signal !== before.signal || told.setup !== before.setup
    if (before.setup && isChanged) await client.call('expectChange')
    const measurement = await client.call('measure', { signal, fullScale })
    return measurement && { ...measurement, signal: signal ?? null }
  }

  close(): Promise<void> {
    this.removeTap()
    return this.client.close()
  }
}
