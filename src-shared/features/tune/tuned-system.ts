import { UsageError } from '../../base/errors'
import { validate } from '../../base/validate'
import type { FskMode } from '../../modem/fsk/mode'
import { asSymbolsOf } from '../../modem/fsk/modulator'
import type { FskModulation } from '../../paging/modulation'
import type { FskTuneOffer, ToneTuneOffer } from '../../paging/offers/tune'
import type { PagingSystem } from '../../paging/paging-system'
import { findSystem } from '../../systems'
import type { TunedSystem } from './target'
import { signalKindsOf, signalName, type TestSignal } from './test-signal-schema'

/** Any FSK can be tuned from its description. Tones need an offer. */
export function canTune({ modulation, tune }: PagingSystem): boolean {
  return modulation.kind === 'fsk' || tune?.kind === 'tones'
}

export function tunedSystem(name: string, given: object): TunedSystem {
  const system = findSystem(name)
  const { label, modulation, transmitter, tune } = system
  const settings = validate(transmitter.settingsSchema, given)
  const common = {
    name: system.name,
    label,
    keying: transmitter.keying(settings),
    carrierOffsetHz: transmitter.carrier(settings).offsetHz,
    channelWidthHz: modulation.bandwidthHz,
    controls: tune?.controls ?? [],
  }
  if (tune?.kind === 'tones') {
    return { ...common, ...toneTarget(tune, transmitter.carrier(settings).mode === 'AM') }
  }
  if (modulation.kind !== 'fsk') throw new UsageError(`Tune has nothing for ${label}`)
  const offer = tune ?? { kind: 'fsk' }
  const sent = offer.modeOf?.(settings) ?? modulation.modes[0]
  const amplitude = Math.sqrt(transmitter.signalPower('iq', settings))
  const audio = (amplitude * sent.deviationHz) / modulation.modes[0].deviationHz
  return {
    ...common,
    ...fskTarget(offer, modulation, sent),
    ...inversionOf(offer, settings),
    amplitudes: { iq: amplitude, audio },
  }
}

/** Transmitter settings for every combination of the choices that Tune offers. */
export function variantsOf(name: string): Record<string, unknown>[] {
  let variants: Record<string, unknown>[] = [{}]
  for (const { setting, choices } of findSystem(name).tune?.controls ?? []) {
    if (!choices) continue
    variants = choices.flatMap(({ value }) => variants.map((one) => ({ ...one, [setting]: value })))
  }
  return variants
}

export function requireFitting(signal: TestSignal, name: string): void {
  const system = findSystem(name)
  if (canTune(system) && signalKindsOf(system.modulation.kind).includes(signal.kind)) return
  throw new UsageError(`The test signal "${signalName(signal.kind)}" does not suit ${system.label}`)
}

function toneTarget(offer: ToneTuneOffer, isAm: boolean) {
  return {
    modulation: isAm ? 'am' : 'fm',
    depth: isAm ? offer.depth : 0,
    deviationHz: isAm ? 0 : offer.deviationHz,
    amplitudes: { iq: offer.carrierAmplitude, audio: offer.audioAmplitude },
    invertsAudio: false,
    invertsIq: false,
    plan: { tones: offer.tones, meters: Object.keys(offer.meters) },
  } satisfies Partial<TunedSystem>
}

function fskTarget(offer: FskTuneOffer, { modes }: FskModulation, mode: FskMode) {
  const sync = typeof offer.sync === 'function' ? offer.sync(mode.name) : offer.sync
  return {
    modulation: 'fm',
    depth: 0,
    deviationHz: mode.deviationHz,
    fsk: {
      mode,
      syncSymbols: sync ? Array.from(asSymbolsOf(mode, sync.symbols, sync.mode ?? mode)) : [],
      hasTwoLevelMode: modes.some(({ levels }) => levels === 2),
    },
  } satisfies Partial<TunedSystem>
}

function inversionOf({ inversion, controls }: FskTuneOffer, settings: object) {
  const isOn = inversion !== undefined && Reflect.get(settings, inversion.setting) === true
  return {
    invertsAudio: isOn,
    invertsIq: isOn && inversion.turns === 'all',
    inversionLabel: controls?.find(({ setting }) => setting === inversion?.setting)?.label,
  } satisfies Partial<TunedSystem>
}
