import { validateNames } from '@shared/base/validate'
import {
  FIELD_LABELS,
  type RecordingField,
  type RecordingInfo,
} from '@shared/api/recording-formats'
import { UsageError } from '@shared/base/errors'
import { findSystem } from '@shared/systems'
import type { DecodeOptions } from '../../../files/formats/decode-recording'
import { MissingFactsError } from '../../../files/formats/file-errors'
import { openRecording } from '../../../files/formats/open-recording'
import type { Recording } from '../../../files/formats/recording'
import { parseAssignments } from '../../../platform/command-line/assignments'
import { printNote } from '../../../platform/command-line/terminal'
import type { RecordingFlags } from './recording-options'

const FLAGS: Record<RecordingField, string> = {
  encoding: '--format',
  rateHz: '--rate',
  centerHz: '--center',
  kind: '--iq or --audio',
  audioChannel: '--audio-channel',
  swapIq: '--swap-iq or --no-swap-iq',
}

export async function openWithFlags(path: string, flags: RecordingFlags): Promise<Recording> {
  if (path === '-' && process.stdin.isTTY) {
    throw new UsageError('Standard input is a terminal; pipe samples into it, or name a file')
  }
  try {
    return await openRecording(path, {
      encoding: flags.format,
      rateHz: flags.rate,
      centerHz: flags.center,
      kind: flags.iq ? 'iq' : flags.audio && 'audio',
      audioChannel: flags.audioChannel,
      swapIq: flags.swapIq,
    })
  } catch (error) {
    if (!(error instanceof MissingFactsError)) throw error
    const needed = error.fields.map((field) => FLAGS[field])
    throw new UsageError(`${error.message}; give ${needed.join(' and ')}`)
  }
}

export function decoderOfFlags({
  system,
  detector,
  set,
}: RecordingFlags): Omit<DecodeOptions, 'emit'> {
  if (system === undefined) {
    if (set) throw new UsageError('--set needs --system, to say whose receiver is meant')
    return { detector }
  }
  const { name, receiver } = findSystem(system)
  const settings = validateNames(receiver.settingsSchema, parseAssignments(set))
  return { system: name, detector, settings: { [name]: settings } }
}

/** Returns a function that prints what has not been said yet about how a recording is read. */
export function explainer(recording: Recording): () => void {
  const said = new Set<string>()
  printNote(headline(recording.info))
  return () => {
    const { guesses, warnings } = recording.info
    const guessed = guesses
      .filter(({ source }) => source === 'name' || source === 'signal')
      .map(
        ({ field, value, reason }) =>
          `${FIELD_LABELS[field]}: ${value}, ${reason} (change it with ${FLAGS[field]})`,
      )
    for (const line of [...guessed, ...warnings]) {
      if (!said.has(line)) printNote(line)
      said.add(line)
    }
  }
}

function headline({ name, container, format, frameCount }: RecordingInfo): string {
  const { kind, rateHz, centerHz } = format
  const parts = [
    container,
    `${kind === 'iq' ? 'I/Q' : 'audio'} at ${rateHz} Hz`,
    centerHz !== undefined && `${centerHz / 1e6} MHz`,
    frameCount !== undefined && `${(frameCount / rateHz).toFixed(2)} s`,
  ]
  return `${name}: ${parts.filter(Boolean).join(', ')}`
}
