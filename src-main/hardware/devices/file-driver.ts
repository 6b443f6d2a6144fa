import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { UsageError } from '@shared/base/errors'
import { existsSync } from 'node:fs'
import { extname, resolve } from 'node:path'
import { openRecording } from '../../files/formats/open-recording'
import { RecordingWriter } from '../../files/formats/recording-writer'
import { filesOf, protectInputs } from '../../files/formats/same-file'
import { AUDIO_RATE_HZ, outputForm } from '../../files/formats/write/output-form'
import type { Device, DeviceDriver, DeviceRequest } from './device'
import { Pacer } from './pacer'
import type { SampleRing } from './sample-ring'
import { basebandFormat } from './simulated-driver'
import { pipedRecording } from './stream-drivers'

const PREFIX = 'file:'

/** Throws if the output device would write to the file of the input device. */
export function protectInputDevice({ input, output }: { input: string; output: string }): void {
  if (input.startsWith(PREFIX) && output.startsWith(PREFIX)) {
    protectInputs(pathOf(output), [pathOf(input)])
  }
}

/** Plays or writes a recording in real time. */
export class FileDriver implements DeviceDriver {
  readonly scheme = 'file'
  readonly radiates = false
  private inputPaths: readonly string[] = []
  private readonly written = new Set<string>()

  constructor(private readonly overwrite: boolean) {}

  async list() {
    return []
  }

  /** Silence follows the end of the file, so that the receiver reports its last page. */
  async openInput(request: DeviceRequest): Promise<Device> {
    const { rateHz, audioChannel } = request.settings
    const path = pathOf(request.address)
    if (path === '-') throw new UsageError('Standard input is the device "stdin"')
    // The setting is for files that do not say their rate, and is shared with the output.
    const recording = await openRecording(path, { audioChannel }, rateHz)
    this.inputPaths = recording.paths
    if (recording.pipe) return pipedRecording(request, recording)
    const format = { centerHz: request.frequencyHz, ...recording.format }
    const width = frameWidth(format)
    const silence = new ReusedBuffer()
    let position = 0
    const move = async (ring: SampleRing, due: number) => {
      const frames = Math.min(due, Math.floor(ring.room / width))
      const samples = await recording.read(position, frames)
      ring.write(samples)
      ring.write(silence.take(frames * width - samples.length))
      position += samples.length / width
      return frames
    }
    return pacedDevice(request, format, move, recording)
  }

  async openOutput(request: DeviceRequest): Promise<Device> {
    const path = this.unusedPath(pathOf(request.address))
    const format = outputFormat(path, request)
    const { overwrite, inputPaths: inputs } = this
    const writer = await RecordingWriter.create(path, { format, overwrite, inputs })
    this.written.add(resolve(path))
    const width = frameWidth(format)
    const block = new ReusedBuffer()
    const move = async (ring: SampleRing, due: number) => {
      const samples = ring.read(block.take(due * width))
      if (samples.length > 0) await writer.write(samples)
      ring.markPlayed()
      return samples.length / width
    }
    return pacedDevice(request, format, move, { close: () => writer.close() })
  }

  /** A device that is opened again, as after a change of channel, goes on in a numbered file. */
  private unusedPath(path: string): string {
    if (!this.written.has(resolve(path))) return path
    const ending = extname(path)
    for (let number = 2; ; number++) {
      const numbered = `${path.slice(0, -ending.length)}-${number}${ending}`
      if (!filesOf(numbered).some(existsSync)) return numbered
    }
  }
}

function pathOf(address: string): string {
  const path = address.slice(PREFIX.length)
  if (path === '') throw new UsageError('Name the file after the colon, as in file:out.wav')
  return path
}

/** WAV is audio, unless several channels are sent. */
function outputFormat(path: string, request: DeviceRequest): SignalFormat {
  const form = outputForm(path)
  const isAudio = form.container === 'WAV' && (request.channelCount ?? 1) === 1
  const usual: SignalFormat =
    isAudio || form.kind === 'audio'
      ? { kind: 'audio', rateHz: AUDIO_RATE_HZ }
      : basebandFormat(request)
  return { ...usual, rateHz: request.settings.rateHz ?? usual.rateHz }
}

function pacedDevice(
  { onLost }: DeviceRequest,
  format: SignalFormat,
  move: (ring: SampleRing, dueFrames: number) => Promise<number>,
  file: { close(): Promise<void> },
): Device {
  let pacer: Pacer | undefined
  let closing: Promise<void> | undefined
  const close = async () => {
    await pacer?.stop()
    await file.close()
  }
  return {
    format,
    latencySeconds: 0,
    start: async (ring) => {
      if (closing) return
      const onError = (error: Error) => !closing && onLost(error)
      pacer = new Pacer({ rateHz: format.rateHz, move: (due) => move(ring, due), onError })
      pacer.start()
    },
    close: () => (closing ??= close()),
  }
}
