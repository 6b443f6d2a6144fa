// A transmitter with known faults, the simulated air, and the meters, all in a row.
import { airSettingsSchema } from '@shared/air/air-settings'
import { SimulatedAir } from '@shared/air/simulated-air'
import type { SignalFormat } from '@shared/dsp/signal'
import { snrReferenceOf } from '@shared/paging/paging-system'
import { findSystem } from '@shared/systems'
import { faultsSchema, type Faults } from '@shared/features/tune/faults-schema'
import { Misadjustment } from '@shared/features/tune/misadjustment'
import type { MeterId, TuneMeasurement } from '@shared/features/tune/readings'
import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import { TestTransmitter } from '@shared/features/tune/test-transmitter'
import { TuneMeter } from '@shared/features/tune/tune-meter'
import { tunedSystem } from '@shared/features/tune/tuned-system'

export const BENCH_FORMAT: SignalFormat = { kind: 'iq', rateHz: 50_000 }

export interface Bench {
  system: string
  settings?: object
  /** Without one, the system's own transmitter sends `pages`. */
  signal?: TestSignal
  pages?: object[]
  faults?: Partial<Faults>
  snrDb?: number
  seed?: number
  seconds?: number
  format?: SignalFormat
}

const rendered = new Map<string, Float32Array>()

/** Many benches differ only in what comes after the transmitter. */
export function transmit(bench: Bench): Float32Array {
  const { system, settings, signal, pages, seconds, format } = bench
  const key = JSON.stringify([system, settings, signal, pages, seconds, format])
  if (!rendered.has(key)) rendered.set(key, render(bench))
  return rendered.get(key)!.slice()
}

function render(bench: Bench): Float32Array {
  const { system, signal, pages = [], seconds = 1.3, format = BENCH_FORMAT } = bench
  const { transmitter, channels } = findSystem(system)
  const settings = transmitter.settingsSchema.parse(bench.settings ?? {})
  const output = new Float32Array(
    Math.round(seconds * format.rateHz) * (format.kind === 'iq' ? 2 : 1),
  )
  if (signal) {
    new TestTransmitter({ format, system, settings, signal }).render(output)
    return output
  }
  const startUtcMs = Date.UTC(2025, 0, 1)
  const real = transmitter.create({ format, settings, channel: channels[0], startUtcMs, emit() {} })
  pages.forEach((page, ticket) => real.enqueue(ticket, transmitter.requestSchema.parse(page)))
  real.render(output)
  return output
}

export function onAir(bench: Bench): Float32Array {
  const { system, snrDb = 20, seed = 1 } = bench
  const { transmitter } = findSystem(system)
  const settings = transmitter.settingsSchema.parse(bench.settings ?? {})
  const format = BENCH_FORMAT
  const faults = faultsSchema.parse(bench.faults ?? {})
  const sent = new Misadjustment({ format, system, settings, faults }).process(transmit(bench))
  return new SimulatedAir({
    format,
    settings: airSettingsSchema.parse({ snrDb, seed }),
    reference: snrReferenceOf(findSystem(system), 'iq', settings),
  }).process(sent)
}

export function measure(bench: Bench): TuneMeasurement {
  const system = tunedSystem(bench.system, bench.settings ?? {})
  const meter = new TuneMeter({ format: BENCH_FORMAT, system })
  meter.process(onAir(bench))
  return meter.measure({ signal: bench.signal })
}

export function reading({ readings }: TuneMeasurement, id: MeterId) {
  return readings.find((candidate) => candidate.id === id)!
}
