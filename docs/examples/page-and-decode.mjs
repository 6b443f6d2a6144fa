// Sends a page on each system, adds noise, and decodes it.
import { Decoder, dsp, ermes, eurosignal, flex, pocsag } from 'funkruf'

/** @type {import('funkruf').SignalFormat} */
const format = { kind: 'audio', rateHz: 48_000 }

const bleeper = eurosignal.createTransmitter({ format })
bleeper.enqueue(1, { recipient: '123456', repeats: 1 })

const network = ermes.createTransmitter({ format, settings: { network: '2-1-2' } })
network.enqueue(1, { recipient: '3247680', text: 'Hello' })

const slow = pocsag.createTransmitter({ format, settings: { baud: 512 } })
slow.enqueue(1, { recipient: '1234567', text: 'Hello' })

const fast = flex.createTransmitter({ format, settings: { mode: '6400/4' } })
fast.enqueue(1, { recipient: '1234567', text: 'Hello' })

for (const transmitter of [bleeper, network, slow, fast]) {
  const decoder = new Decoder({
    format,
    emit: ({ kind, system, recipient, text = '' }) => {
      if (kind === 'page') console.log(`${system} ${recipient} ${text}`.trim())
    },
  })
  const noise = new dsp.SeededRandom(1)
  const second = new Float32Array(format.rateHz)
  // An ERMES page waits for its pager's batch, which comes every 12 s.
  for (let seconds = 0; seconds < 14; seconds++) {
    transmitter.render(second)
    decoder.process(second.map((sample) => sample + 0.05 * noise.gaussian()))
  }
  decoder.finish()
}
