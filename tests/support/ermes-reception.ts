// Signals for the ERMES receiver, built from the protocol's parts rather than by the scheduler,
// so that tests can send what our own transmitter never would.
import { Biquad } from '@shared/dsp/biquad'
import { Mixer } from '@shared/dsp/mixer'
import { SeededRandom } from '@shared/dsp/random'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { Decoder } from '@shared/systems/decoder'
import { initialAddressOf } from '@shared/systems/ermes/address'
import {
  ERMES_MODE,
  BIT_RATE_HZ,
  MESSAGE_DELIMITER,
  PEAK_DEVIATION_HZ,
} from '@shared/systems/ermes/constants'
import { firstMessageWord } from '@shared/systems/ermes/protocol/batch-layout'
import { packUnits, textToUnits, type MessageType } from '@shared/systems/ermes/protocol/data'
import { wordsToSymbols } from '@shared/systems/ermes/protocol/symbols'
import { ermesReceiver } from '@shared/systems/ermes/receiver'
import type { ErmesPage } from '@shared/systems/ermes/receiver/page'
import {
  buildBatch,
  encodeMessage,
  type BatchContent,
} from '@shared/systems/ermes/transmitter/batch-builder'
import { modulate } from '@shared/modem/fsk/modulator'

export const IQ: SignalFormat = { kind: 'iq', rateHz: 50_000, centerHz: 169_425_000 }
export const AUDIO: SignalFormat = { kind: 'audio', rateHz: 48_000 }

export interface TestPage {
  address: number
  type: MessageType
  text: string
  number: number
}

export const essence = ({ address, type, text, number }: TestPage) => ({
  address,
  type,
  text,
  number,
})

export function messageOf({ address, type, text, number }: TestPage): number[] {
  const data = type === 'tone' ? [] : packUnits(type, textToUnits(type, text))
  return encodeMessage({ kind: 'page', address, number, type, urgent: false, alert: 0 }, data)
}

/** The symbols of the nth batch of an hour on channel 1. */
export function batchOf(index: number, pages: TestPage[], changes: Partial<BatchContent> = {}) {
  const batchType = index % 16
  const subsequence = Math.floor(index / 16)
  const words = buildBatch({
    wordCount: batchType === 15 ? 190 : 154,
    si1: { country: 1, operator: 2, area: 0, externalTraffic: false, borderArea: false },
    si2: {
      fsi: 30,
      cycle: Math.floor(subsequence / 5) % 60,
      subsequence: subsequence % 5,
      batchType,
    },
    ssi: { kind: 'time', zone: 2, hour: 14, day: 26 },
    initialAddresses: pages.map(({ address }) => initialAddressOf(address)),
    messageWords: [MESSAGE_DELIMITER, ...pages.flatMap(messageOf)],
    ...changes,
  })
  return [...wordsToSymbols(words)]
}

/** Cuts a batch off after the codeblock that holds its last message. */
export function stopEarly(symbols: number[], pages: TestPage[], off: number): number[] {
  const words =
    firstMessageWord(pages.length) + 9 * Math.ceil((1 + pages.flatMap(messageOf).length) / 9)
  return symbols.map((level, n) => (n < 15 * words ? level : off))
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 '

/** Batches in a row, each with pages of 40 characters. */
export function traffic(seed: number, batchCount: number, pagesPerBatch = 6) {
  const random = new SeededRandom(seed)
  const page = (index: number): TestPage => ({
    address: 16 * random.integer(0x3ffff) + (index % 16),
    type: 'alpha',
    text: Array.from({ length: 40 }, () => LETTERS[random.integer(LETTERS.length)]).join(''),
    number: 1 + random.integer(31),
  })
  const batches = Array.from({ length: batchCount }, (_, index) =>
    Array.from({ length: pagesPerBatch }, () => page(index)),
  )
  return {
    pages: batches.flat(),
    symbols: batches.flatMap((pages, index) => batchOf(index, pages)),
  }
}

export interface Impairments {
  ebN0Db?: number
  seed?: number
  clockPpm?: number
  /** I/Q only. */
  carrierHz?: number
  driftHzPerSecond?: number
  deviation?: number
  dopplerHz?: number
}

/** A modulator and a channel of the tests' own. I/Q has amplitude 1. */
export function signalOf(symbols: number[], format: SignalFormat, impairments: Impairments = {}) {
  const { clockPpm = 0, deviation, ebN0Db, seed = 1 } = impairments
  const rateHz = format.rateHz / (1 + clockPpm * 1e-6)
  const signal =
    deviation === undefined
      ? modulate(symbols, { ...format, rateHz }, ERMES_MODE)
      : frequencyModulate(
          modulate(symbols, { kind: 'audio', rateHz }, ERMES_MODE),
          rateHz,
          deviation,
        )
  if (format.kind === 'iq') turnAndFade(signal, rateHz, impairments)
  return ebN0Db === undefined ? signal : addNoise(signal, format, ebN0Db, seed)
}

/** Audio is taken to have the power of random symbols. */
export function addNoise(signal: Float32Array, format: SignalFormat, ebN0Db: number, seed = 1) {
  const power = frameWidth(format) === 2 ? 1 : 0.49
  const sigma = Math.sqrt((power * format.rateHz) / BIT_RATE_HZ / 2 / 10 ** (ebN0Db / 10))
  const random = new SeededRandom(seed, 7)
  const noisy = new Float32Array(signal.length)
  for (let n = 0; n < signal.length; n++) noisy[n] = signal[n] + sigma * random.gaussian()
  return noisy
}

function frequencyModulate(audio: Float32Array, rateHz: number, deviation: number) {
  const iq = new Float32Array(2 * audio.length)
  for (let n = 0, phase = 0; n < audio.length; n++) {
    const step = (2 * Math.PI * PEAK_DEVIATION_HZ * deviation * audio[n]) / rateHz
    iq[2 * n] = Math.cos(phase + step / 2)
    iq[2 * n + 1] = Math.sin(phase + step / 2)
    phase += step
  }
  return iq
}

function turnAndFade(iq: Float32Array, rateHz: number, impairments: Impairments): void {
  const { carrierHz = 0, driftHzPerSecond = 0, dopplerHz, seed = 1 } = impairments
  const random = new SeededRandom(seed, 8)
  const angle = () => 2 * Math.PI * random.uniform()
  const rays = Array.from({ length: dopplerHz ? 12 : 1 }, () => ({
    shiftHz: (dopplerHz ?? 0) * Math.cos(angle()),
    phase: angle(),
  }))
  let [gainReal, gainImaginary] = [0, 0]
  for (let n = 0; n < iq.length / 2; n++) {
    const seconds = n / rateHz
    if (n % 16 === 0) {
      const angles = rays.map(({ shiftHz, phase }) => 2 * Math.PI * shiftHz * seconds + phase)
      gainReal = angles.reduce((sum, each) => sum + Math.cos(each), 0) / Math.sqrt(rays.length)
      gainImaginary = angles.reduce((sum, each) => sum + Math.sin(each), 0) / Math.sqrt(rays.length)
    }
    const turn = 2 * Math.PI * seconds * (carrierHz + (driftHzPerSecond * seconds) / 2)
    const real = iq[2 * n] * gainReal - iq[2 * n + 1] * gainImaginary
    const imaginary = iq[2 * n] * gainImaginary + iq[2 * n + 1] * gainReal
    iq[2 * n] = real * Math.cos(turn) - imaginary * Math.sin(turn)
    iq[2 * n + 1] = real * Math.sin(turn) + imaginary * Math.cos(turn)
  }
}

export function filtered(
  audio: Float32Array,
  type: 'low-pass' | 'high-pass',
  cornerHz: number,
  q?: number,
) {
  const copy = audio.slice()
  new Biquad({ type, rateHz: AUDIO.rateHz, cornerHz, q }).processInPlace(copy)
  return copy
}

export function listen(format: SignalFormat, settings: object = {}, inspecting = false) {
  const pages: ErmesPage[] = []
  const receiver = ermesReceiver.create({
    format,
    settings: ermesReceiver.settingsSchema.parse(settings),
    emit: (page) => pages.push(page as ErmesPage),
    inspecting,
  })
  return { receiver, pages }
}

/** Through the decoder, which finds the channels of I/Q that is wide or off centre. */
export function listenWide(format: SignalFormat, inspecting = false) {
  const pages: ErmesPage[] = []
  const emit = (page) => pages.push(page)
  return { decoder: new Decoder({ format, system: 'ermes', emit, inspecting }), pages }
}

export function receiveWide(signal: Float32Array, format: SignalFormat) {
  const { decoder, pages } = listenWide(format)
  decoder.process(signal)
  decoder.finish()
  return pages
}

export function receive(signal: Float32Array, format: SignalFormat, settings: object = {}) {
  const { receiver, pages } = listen(format, settings)
  receiver.process(signal)
  receiver.finish()
  return pages
}

/** Whole pages are right and unmarked, wrong ones are unmarked but were never sent. */
export function score(heard: ErmesPage[], sent: TestPage[]) {
  const keyOf = (page: TestPage) => JSON.stringify(essence(page))
  const keys = new Set(sent.map(keyOf))
  const addresses = new Set(sent.map(({ address }) => address))
  const unmarked = heard.filter(({ damaged }) => !damaged)
  const whole = unmarked.filter((page) => keys.delete(keyOf(page))).length
  return {
    whole,
    wrong: unmarked.length - whole,
    damaged: heard.length - unmarked.length,
    misaddressed: heard.filter(({ address }) => !addresses.has(address)).length,
  }
}

/** Adds a signal of the same rate into wide I/Q, at a distance from its centre. */
export function addChannel(
  wide: Float32Array,
  signal: Float32Array,
  rateHz: number,
  offsetHz: number,
  gain = 1,
) {
  const moved = new Mixer(rateHz, offsetHz).process(signal)
  for (let n = 0; n < Math.min(wide.length, moved.length); n++) wide[n] += gain * moved[n]
}

export function noise(format: SignalFormat, seconds: number, seed = 1) {
  return addNoise(
    new Float32Array(Math.round(seconds * format.rateHz) * frameWidth(format)),
    format,
    10,
    seed,
  )
}
