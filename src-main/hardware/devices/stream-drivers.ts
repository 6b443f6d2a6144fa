// Listening through a program that already owns the SDR.
import { messageOf, UsageError } from '@shared/base/errors'
import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import { createSocket, type Socket } from 'node:dgram'
import { once } from 'node:events'
import { PassThrough, type Readable } from 'node:stream'
import { parseEncoding } from '../../files/formats/encoding'
import { MissingFactsError } from '../../files/formats/file-errors'
import { openRecording } from '../../files/formats/open-recording'
import { PcmTrack } from '../../files/formats/read/pcm-track'
import { PipeBytes } from '../../files/formats/read/pipe-bytes'
import { applyReading, type Reading } from '../../files/formats/read/reading'
import type { Recording } from '../../files/formats/recording'
import { parseEndpoint } from '../../platform/tcp'
import type { Device, DeviceDriver, DeviceRequest } from './device'
import { streamInput, type SampleStream } from './stream-input'

export const STANDARD_INPUT = 'stdin'
/** What GQRX sends, and SDR++ unless it is told otherwise. */
const UDP_PORT = 7355
const UDP_RATE_HZ = 48_000
const USUAL_ENCODING = 's16'
const MOST_WAITING_BYTES = 4 << 20
const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|::1)$/

/** `stdin[:FORMAT]`. With a rate its samples are raw, and without one it needs a header. */
export const standardInputDriver: DeviceDriver = {
  scheme: STANDARD_INPUT,
  radiates: false,
  list: async () => [],
  async openInput(request) {
    if (process.stdin.isTTY)
      throw new UsageError('Standard input is a terminal; pipe samples into it')
    if (process.stdin.destroyed) throw new Error('Standard input can be opened only once')
    const { rateHz, audioChannel } = request.settings
    const encoding = request.address.split(':').at(1)
    if (rateHz) return streamInput(request, rawStream(process.stdin, request, rateHz, encoding))
    const recording = await openRecording('-', { audioChannel, encoding }).catch((error) => {
      if (!(error instanceof MissingFactsError)) throw error
      throw new UsageError('Standard input has no header, so give its sample rate with --rate')
    })
    return pipedRecording(request, recording)
  },
}

/** `udp://HOST[:PORT]`: audio of 16 bits, on loopback only. */
export const udpDriver: DeviceDriver = {
  scheme: 'udp',
  radiates: false,
  list: async () => [],
  async openInput(request) {
    const socket = await listenOn(request.address)
    const datagrams = new PassThrough()
    socket.on('error', (error) => datagrams.destroy(error))
    socket.on(
      'message',
      (bytes) => datagrams.writableLength < MOST_WAITING_BYTES && datagrams.write(bytes),
    )
    datagrams.once('close', () => socket.close())
    const stream = rawStream(datagrams, request, request.settings.rateHz ?? UDP_RATE_HZ)
    const closed = new Promise<void>((done) => socket.once('close', done))
    return streamInput(request, { ...stream, close: () => stream.close().then(() => closed) })
  },
}

export function pipedRecording(request: DeviceRequest, recording: Recording): Device {
  return streamInput(request, {
    format: { centerHz: request.frequencyHz, ...recording.format },
    read: async (start, count) =>
      recording.pick(await recording.readStored(start, count), recording.reading),
    close: () => recording.close(),
  })
}

/** Audio is stereo if the settings choose one of its channels. */
function rawStream(
  source: Readable,
  request: DeviceRequest,
  rateHz: number,
  name = USUAL_ENCODING,
): SampleStream {
  const encoding = parseEncoding(name)
  const { audioChannel } = request.settings
  const channelCount = encoding.isComplex || audioChannel ? 2 : 1
  const reading: Reading = encoding.isComplex
    ? { kind: 'iq', swapIq: false }
    : { kind: 'audio', audioChannel: audioChannel ?? 1 }
  const track = new PcmTrack({
    bytes: new PipeBytes(source),
    start: 0,
    byteCount: Infinity,
    encoding,
    channelCount,
  })
  const room = new ReusedBuffer()
  return {
    format: { kind: reading.kind, rateHz, centerHz: request.frequencyHz },
    read: async (start, count) =>
      applyReading(await track.read(start, count), channelCount, reading, room),
    close: () => track.close(),
  }
}

async function listenOn(address: string): Promise<Socket> {
  const { host, port } = parseEndpoint(address, UDP_PORT)
  if (!LOOPBACK.test(host)) {
    throw new UsageError(
      `Audio by UDP is taken only from this computer: use udp://127.0.0.1:${port}`,
    )
  }
  const socket = createSocket(host.includes(':') ? 'udp6' : 'udp4')
  try {
    await once(socket.bind(port, host), 'listening')
    return socket
  } catch (error) {
    socket.close()
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
    const cause = isTaken ? 'another program listens there' : messageOf(error)
    throw new Error(`Cannot listen on ${host}:${port}: ${cause}`, { cause: error })
  }
}
