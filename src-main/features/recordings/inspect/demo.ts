// Recordings to try the window on, made by our own transmitters and the simulated air.
import { airSettingsSchema } from '@shared/air/air-settings'
import { SimulatedAir } from '@shared/air/simulated-air'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { findChannel } from '@shared/systems'
import { validate } from '@shared/base/validate'
import { writeWhole } from './write-whole'

interface Demo {
  channel: string
  format: SignalFormat
  snrDb: number
  seconds: number
  /** Each with the second at which it is queued. */
  pages: [second: number, request: object][]
}

const START_UTC_MS = Date.UTC(1996, 8, 2, 9, 41)

const DEMOS: Record<string, Demo> = {
  eurosignal: {
    channel: 'B',
    format: { kind: 'audio', rateHz: 16_000 },
    snrDb: 6,
    seconds: 18,
    pages: [
      [2, { recipient: '123456', repeats: 4 }],
      [7, { recipient: '900771', repeats: 3 }],
      [8, { recipient: '048215', repeats: 3 }],
      [14, { recipient: '36A0E2', repeats: 2 }],
    ],
  },
  ermes: {
    channel: '9',
    format: { kind: 'iq', rateHz: 50_000 },
    snrDb: 13,
    seconds: 14,
    pages: [
      [0, { recipient: '3247686', text: 'Welcome to Funkruf. Choose a page to see its signal.' }],
      [0, { recipient: '1048583', type: 'numeric', text: '0211 5550123' }],
      [0, { recipient: '77001' }],
      [0, { recipient: '2000011', text: 'Grüße aus Köln', urgent: true }],
      [0, { recipient: '500013', text: 'Decode this again with another detector, and compare.' }],
      [0, { recipient: '3247695', text: 'Train 512 leaves from platform 4 at 10:05' }],
    ],
  },
}

export async function writeDemo(systemName: string, path: string): Promise<void> {
  const demo = DEMOS[systemName]
  const { system, channel } = findChannel(demo.channel)
  const factory = system.transmitter
  const format = { ...demo.format, centerHz: channel.frequencyHz }
  const settings = validate(factory.settingsSchema, {})
  const common = { format, startUtcMs: START_UTC_MS }
  const transmitter = factory.create({ ...common, channel, settings, emit: () => {} })
  const air = new SimulatedAir({
    format,
    settings: validate(airSettingsSchema, { snrDb: demo.snrDb }),
    reference: {
      signalPower: factory.signalPower(format.kind, settings),
      bandwidthHz: system.snr.bandwidthHz,
    },
  })
  const block = new Float32Array(format.rateHz * frameWidth(format))
  await writeWhole(path, { ...common, description: `${system.label} demo` }, async (writer) => {
    for (let second = 0; second < demo.seconds; second++) {
      for (const [ticket, [due, request]] of demo.pages.entries()) {
        if (due === second) transmitter.enqueue(ticket, validate(factory.requestSchema, request))
      }
      transmitter.render(block)
      await writer.write(air.process(block))
    }
  })
}
