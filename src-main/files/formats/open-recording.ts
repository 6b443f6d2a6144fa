import {
  LEAST_RATE_HZ,
  MOST_AUDIO_RATE_HZ,
  MOST_CENTER_HZ,
  MOST_CHANNELS,
  MOST_RATE_HZ,
  type RecordingOverrides,
} from '@shared/api/recording-formats'
import { UsageError } from '@shared/base/errors'
import { basename } from 'node:path'
import { nameOfEncoding, parseEncoding, type Encoding } from './encoding'
import { fileError, MissingFactsError } from './file-errors'
import { encodingOfName, factsOfName } from './file-names'
import { chooseReading } from './read/choose-reading'
import type { Container, Facts, PcmLayout, Track } from './read/container'
import { firstKnown, guessOf, type Known } from './read/known'
import { openContainer } from './read/open-container'
import { PcmTrack } from './read/pcm-track'
import { isOtherKind } from './read/raw-kind'
import type { Reading } from './read/reading'
import { Recording } from './recording'

/**
 * Opens any recording; `-` is standard input. Throws one line that names the cause, and a
 * `MissingFactsError` if an override would help. `fallbackRateHz` is for one that says no rate.
 */
export async function openRecording(
  path: string,
  overrides: RecordingOverrides = {},
  fallbackRateHz?: number,
): Promise<Recording> {
  const encoding = overrides.encoding === undefined ? undefined : parseEncoding(overrides.encoding)
  let container: Container | undefined
  try {
    container = await openContainer(path, encoding !== undefined)
    // Guesses go by what has arrived, so that a pipe behind a squelch does not hold them up.
    if (container.pipe && 'bytes' in container.samples) container.pipe.onStall = () => 'give up'
    const recording = await interpret(path, container, overrides, encoding, fallbackRateHz)
    if (container.pipe) container.pipe.onStall = undefined
    return recording
  } catch (error) {
    const samples = container?.samples
    await (samples && 'bytes' in samples ? samples.bytes : samples)?.close()
    throw fileError('read', path === '-' ? 'standard input' : path, error)
  }
}

async function interpret(
  path: string,
  container: Container,
  overrides: RecordingOverrides,
  givenEncoding?: Encoding,
  fallbackRateHz?: number,
): Promise<Recording> {
  const name = path === '-' ? 'standard input' : basename(path)
  const { samples, facts: header, warnings } = container
  const named = factsOfName(path)
  const rate =
    firstKnown(overrides.rateHz, header.rateHz, named.rateHz) ?? firstKnown(fallbackRateHz)
  const center = firstKnown(overrides.centerHz, header.centerHz, named.centerHz)
  const isPcm = 'bytes' in samples
  const stated = isPcm
    ? firstKnown(givenEncoding, samples.encoding, encodingOfName(path))
    : undefined
  if (!rate || (isPcm && !stated)) throw missingFacts(name, !rate, isPcm && !stated)
  checkLimits('sample rate', rate, LEAST_RATE_HZ, MOST_RATE_HZ)
  if (center) checkLimits('centre frequency', center, 0, MOST_CENTER_HZ)
  const tuning = { rateHz: rate.value, centerHz: center?.value || undefined }
  const isOpen = isPcm && container.name === 'raw' && !kindOf(overrides)
  const encoding = isOpen && stated ? await checkRawKind(samples, stated, tuning) : stated
  const track = isPcm ? encoding && pcmTrack(samples, encoding.value, overrides, warnings) : samples
  if (!track) throw missingFacts(name, false, true)
  if (!(track.channelCount >= 1 && track.channelCount <= MOST_CHANNELS)) {
    throw new Error(`it claims ${track.channelCount} channels; 1 to ${MOST_CHANNELS} are read`)
  }
  if (track.frameCount === 0) warnings.push('The file holds no samples.')

  const facts = {
    ...tuning,
    retunes: center?.source === 'header' ? header.retunes : undefined,
    startUtcMs: header.startUtcMs ?? named.startUtcMs,
  }
  const kind = knownKind(overrides, header, named, encoding)
  const { guesses, ...readings } = await chooseReading(track, facts, kind, overrides)
  if (readings.reading.kind === 'audio')
    checkLimits('audio rate', rate, LEAST_RATE_HZ, MOST_AUDIO_RATE_HZ)
  return new Recording({
    name,
    paths: path === '-' ? [] : [path, container.dataPath ?? []].flat(),
    container,
    track,
    facts,
    guesses: [
      ...(encoding ? [guessOf('encoding', nameOfEncoding(encoding.value), encoding)] : []),
      guessOf('rateHz', `${rate.value} Hz`, rate),
      ...(center?.value ? [guessOf('centerHz', `${center.value / 1e6} MHz`, center)] : []),
      ...guesses,
    ],
    ...readings,
  })
}

function missingFacts(name: string, lacksRate: boolean, lacksEncoding: boolean): Error {
  const missing = [
    ...(lacksEncoding ? [['encoding', 'sample format'] as const] : []),
    ...(lacksRate ? [['rateHz', 'sample rate'] as const] : []),
  ]
  const what = missing.map(([, label]) => label).join(' or ')
  const cause = lacksEncoding ? 'has no known header, so it does not' : 'does not'
  return new MissingFactsError(
    `${name} ${cause} say its ${what}`,
    missing.map(([field]) => field),
  )
}

function checkLimits(what: string, known: Known<number>, leastHz: number, mostHz: number): void {
  if (known.value >= leastHz && known.value <= mostHz) return
  const message = `${what} of ${known.value} Hz is outside the limits, ${leastHz} Hz to ${mostHz / 1e6} MHz`
  throw known.source === 'user' ? new UsageError(`The ${message}`) : new Error(`its ${message}`)
}

function pcmTrack(
  layout: PcmLayout,
  encoding: Encoding,
  { kind, audioChannel }: RecordingOverrides,
  warnings: string[],
): Track {
  const hasPairs = encoding.isComplex || kind === 'iq' || audioChannel !== undefined
  const stated = layout.channelCount ?? (hasPairs ? 2 : 1)
  const channelCount = encoding.isComplex && stated === 1 ? 2 : stated
  const track = new PcmTrack({ ...layout, encoding, channelCount })
  if (track.spareBytes > 0 && warnings.length === 0) {
    warnings.push('The file ends inside a sample: it is cut off, or its sample format is another.')
  }
  return track
}

async function checkRawKind(
  layout: PcmLayout,
  stated: Known<Encoding>,
  tuning: { rateHz: number; centerHz?: number },
): Promise<Known<Encoding>> {
  const other = { ...stated.value, isComplex: !stated.value.isComplex }
  const [asStated, asOther] = [stated.value, other].map((encoding) =>
    pcmTrack(layout, encoding, {}, []),
  )
  return (await isOtherKind(asStated, asOther, tuning))
    ? { value: other, source: 'signal' }
    : stated
}

function kindOf({ kind, audioChannel, swapIq }: RecordingOverrides): Reading['kind'] | undefined {
  if (kind || audioChannel) return kind ?? 'audio'
  return swapIq ? 'iq' : undefined
}

function knownKind(
  overrides: RecordingOverrides,
  header: Facts,
  named: Facts,
  encoding?: Known<Encoding>,
): Known<Reading['kind']> | undefined {
  const given = kindOf(overrides)
  if (given === undefined && encoding?.value.isComplex) return { ...encoding, value: 'iq' }
  // SDR programs give their recordings of audio the same header as those of I/Q.
  return firstKnown(given, named.kind === 'audio' ? undefined : header.kind, named.kind)
}
