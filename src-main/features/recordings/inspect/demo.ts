// Recordings to try the window on, made by our own transmitters and the simulated air.
import { airSettingsSchema } from '@shared/air/air-settings'
import { SimulatedAir } from '@shared/air/simulated-air'
import { frameWidth } from '@shared/dsp/signal'
import { snrReferenceOf } from '@shared/paging/paging-system'
import { findSystem } from '@shared/systems'
import { validate } from '@shared/base/validate'
import { writeWhole } from './write-whole'

const START_UTC_MS = Date.UTC(1996, 8, 2, 9, 41)

export async function writeDemo(systemName: string, path: string): Promise<void> {
  const system = findSystem(systemName)
  const { demo, channels } = system
  const channel = channels.find(({ name }) => name === demo.channel) ?? channels[0]
  const factory = system.transmitter
  const format = { ...demo.format, centerHz: channel.frequencyHz }
  const settings = validate(factory.settingsSchema, {})
  const common = { format, startUtcMs: START_UTC_MS }
  const transmitter = factory.create({ ...common, channel, settings, emit: () => {} })
  const air = new SimulatedAir({
    format,
    settings: validate(airSettingsSchema, { snrDb: demo.snrDb }),
    reference: snrReferenceOf(system, format.kind, settings),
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
