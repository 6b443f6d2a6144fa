// What the names that SDR programs give say about a recording.
import type { SignalFormat } from '@shared/dsp/signal'
import { basename, dirname, extname, join } from 'node:path'
import { findEncoding, type Encoding } from './encoding'
import type { Facts } from './read/container'

/** Endings that are not themselves the name of an encoding. URH counts the bits of I and Q together. */
const ENDINGS = new Map(
  Object.entries({
    fc32: 'cf32',
    cfile: 'cf32',
    complex: 'cf32',
    fc64: 'cf64',
    sc32: 'cs32',
    sc16: 'cs16',
    c16: 'cs16',
    sc8: 'cs8',
    c8: 'cs8',
    uc8: 'cu8',
    complex16s: 'cs8',
    complex16u: 'cu8',
    complex32s: 'cs16',
    complex32u: 'cu16',
  }),
)

const GQRX = /gqrx_\d{8}_\d{6}_(\d+)_(\d+)_fc/i
const GNU_RADIO = /-f([\d.e+]+)-s([\d.e+]+)-t\d+/i
/** `g001_433.92M_250k`: the frequency ends in M, the rate in k. */
const RTL_433 = /(?:^|[_-])(\d+(?:\.\d+)?)M_(\d+(?:\.\d+)?)k(?![a-z])/
/** In `2030-01-01_12-00-00_50000SPS_169425000Hz.s8`, every ending means I/Q. */
const SATDUMP = /^(\d{4})-(\d\d)-(\d\d)_(\d\d)-(\d\d)-(\d\d)(?:-\d+)?_\d+SPS_\d+Hz/
const KIWI = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z_(\d+)_/
const THOUSANDS = /(?<![\d.,])\d{1,3}([,.])\d{3}(?:\1\d{3})+(?= ?(?:hz|sps))/gi
const DECIMAL_COMMA = /(?<=\d),(?=\d+ ?(?:[kmg](?:hz|sps)|M_|k(?![a-z])))/gi
const FIGURE = /[_-]?(?<![\d.,])\d[\d.,]* ?[kmg]?(?:hz|sps)(?![a-z])/gi
const URH_DECIMAL = /(?<=-\d+)[_,](?=\d+[kmg](?:hz|sps))/gi
const UTC_STAMP = /^(?:SDRSharp|HDSDR|SDRuno|gqrx)_(\d{4})(\d\d)(\d\d)_(\d\d)(\d\d)(\d\d)/i
const AUDIO_NAME = /^audio_\d+Hz|Hz_AF(?![a-z])|^gqrx_\d{8}_\d{6}_\d+$/i
const IQ_NAME = /^(?:baseband_\d+Hz|SDRuno_\d)|Hz_(?:IQ|RF|IF)(?![a-z])/i
const MULTIPLIERS: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 }

export const endingOf = (path: string): string => extname(path).slice(1).toLowerCase()

export function encodingOfName(path: string): Encoding | undefined {
  const ending = endingOf(path)
  const name = basename(path)
  const encoding = findEncoding(ENDINGS.get(ending) ?? ending)
  if (!encoding) return GQRX.test(name) ? findEncoding('cf32') : undefined
  return SATDUMP.test(name) ? { ...encoding, isComplex: true } : encoding
}

export function factsOfName(path: string): Facts {
  const name = basename(path, extname(path))
  const stamp = UTC_STAMP.exec(name) ?? SATDUMP.exec(name) ?? KIWI.exec(name)
  const [year, month, ...rest] = stamp?.slice(1, 7).map(Number) ?? []
  return {
    ...tuningOf(
      name.replace(THOUSANDS, (figure) => figure.replace(/\D/g, '')).replace(DECIMAL_COMMA, '.'),
    ),
    kind: AUDIO_NAME.test(name)
      ? 'audio'
      : IQ_NAME.test(name) || SATDUMP.test(name)
        ? 'iq'
        : undefined,
    startUtcMs: Date.UTC(year, month - 1, ...rest) || undefined,
  }
}

/** A raw file has no header, so its name must tell what `factsOfName` is to find. */
export function withFactsInName(path: string, { rateHz, centerHz }: SignalFormat): string {
  const wanted = { rateHz: Math.round(rateHz), centerHz: centerHz && Math.round(centerHz) }
  const told = factsOfName(path)
  if (told.rateHz === wanted.rateHz && told.centerHz === wanted.centerHz) return path
  const ending = extname(path)
  const stem = [FIGURE, GQRX, GNU_RADIO, RTL_433, KIWI].reduce(
    (name, figures) => name.replace(figures, ''),
    basename(path, ending),
  )
  const parts = [stem, wanted.centerHz && `${wanted.centerHz}Hz`, `${wanted.rateHz}sps`]
  return join(dirname(path), parts.filter(Boolean).join('_') + ending)
}

function tuningOf(name: string): Facts {
  const inHertz = GQRX.exec(name) ?? GNU_RADIO.exec(name)
  if (inHertz) return { centerHz: scaled(inHertz[1]), rateHz: scaled(inHertz[2]) }
  const kiwi = KIWI.exec(name)
  if (kiwi) return { centerHz: scaled(kiwi[7]) }
  const short = RTL_433.exec(name)
  if (short) return { centerHz: scaled(short[1], 'm'), rateHz: scaled(short[2], 'k') }

  const pointed = name.replace(URH_DECIMAL, '.')
  const quantity = (unit: string) => {
    const found = new RegExp(`(?<![\\d.])(\\d+(?:\\.\\d+)?) ?([kmg]?)${unit}(?![a-z])`, 'i').exec(
      pointed,
    )
    return found ? scaled(found[1], found[2]) : undefined
  }
  const centerHz = quantity('hz')
  // In `tape_44100Hz` or `16bit-8kHz` the figure is a sample rate.
  const isRadio = centerHz !== undefined && centerHz > 400_000
  return { centerHz: isRadio ? centerHz : undefined, rateHz: quantity('sps') }
}

function scaled(digits: string, prefix = ''): number | undefined {
  return Math.round(Number(digits) * MULTIPLIERS[prefix.toLowerCase()]) || undefined
}
