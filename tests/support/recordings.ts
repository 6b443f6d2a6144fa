import { decodeRecording } from '@main/files/formats/decode-recording'
import { openRecording } from '@main/files/formats/open-recording'
import { RecordingWriter } from '@main/files/formats/recording-writer'
import type { RecordingOverrides } from '@shared/api/recording-formats'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { findChannel } from '@shared/systems'
import { execFileSync } from 'node:child_process'

/** Runs an outside encoder in a folder. */
export function run(folder: string, line: string): void {
  const [program, ...words] = line.split(' ')
  const quiet =
    program === 'sox' ? ['-V1', '-R'] : program === 'ffmpeg' ? ['-v', 'error', '-y'] : []
  execFileSync(program, [...quiet, ...words], { cwd: folder })
}

/** What a transmitter on `channel` sends for one page. An ERMES page needs an address in batch A. */
export function pageSignal(channel: string, request: object, format: SignalFormat, seconds = 2.6) {
  const found = findChannel(channel)
  const { settingsSchema, requestSchema, create } = found.system.transmitter
  const transmitter = create({
    format,
    channel: found.channel,
    settings: settingsSchema.parse({}),
    startUtcMs: Date.UTC(2000, 0, 1, 0, 0, 59),
    emit: () => {},
  })
  const samples = new Float32Array(Math.round(seconds * format.rateHz) * frameWidth(format))
  const lead = 1000
  transmitter.render(samples.subarray(0, lead))
  transmitter.enqueue(0, requestSchema.parse({ repeats: 1, ...request }))
  transmitter.render(samples.subarray(lead))
  return samples
}

export async function writeRecording(path: string, format: SignalFormat, samples: Float32Array) {
  const writer = await RecordingWriter.create(path, { format, overwrite: true })
  await writer.write(samples)
  await writer.close()
}

export async function readAll(path: string, overrides?: RecordingOverrides) {
  const recording = await openRecording(path, overrides)
  try {
    const samples = await recording.read(0, recording.info.frameCount!)
    return { ...recording.info, samples }
  } finally {
    await recording.close()
  }
}

export async function decodeAll(path: string, overrides?: RecordingOverrides) {
  const recording = await openRecording(path, overrides)
  try {
    const pages = []
    const emit = (event) => event.kind === 'page' && pages.push(event)
    const { diagnoses } = await decodeRecording(recording, { emit })
    return { ...recording.info, pages, recipients: pages.map((page) => page.recipient), diagnoses }
  } finally {
    await recording.close()
  }
}

export function rmsDifference(actual: Float32Array, expected: Float32Array): number {
  const sum = expected.reduce((total, value, at) => total + (actual[at] - value) ** 2, 0)
  return Math.sqrt(sum / expected.length)
}
