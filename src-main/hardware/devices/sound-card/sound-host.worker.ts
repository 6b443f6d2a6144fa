// Runs as a process of its own, because only its end makes the sound library let go: a capture
// outlives `close`, and a vanished card leaves a thread spinning and flooding standard error.
import { messageOf } from '@shared/base/errors'
import { watchForStall } from '../stall-watch'
import type { CardChoice, FromHost, HostRequest, ToHost } from './host-messages'
import { webAudio, type AudioContext, type MediaDevice } from '../../../platform/web-audio'

/** The card's own buffer. With much less, capture breaks up hundreds of times a second. */
const CARD_BUFFER_SECONDS = 0.08
/** Blocks are scheduled this far ahead, so that playing never waits for JavaScript. */
const SCHEDULE_SECONDS = 0.15
const BLOCK_FRAMES = 1024
const TICK_MS = 7
const REPORT_MS = 100
const LATENCY_READINGS = 100

const send = (message: FromHost) => process.send?.(message)

class Card {
  readonly context: AudioContext
  private wantedUpTo = 0
  private scheduledUpTo = 0
  private wasLate = false
  private capturedBlocks = 0
  private blocksWithSound = 0
  /** Held so that they are not collected while they run. */
  private readonly captureParts: object[] = []

  constructor(private readonly choice: CardChoice) {
    const { rateHz: sampleRate, sinkId } = choice
    const { AudioContext } = webAudio()
    this.context = new AudioContext({ sampleRate, sinkId, latencyHint: CARD_BUFFER_SECONDS })
  }

  async start(): Promise<void> {
    if (this.choice.direction === 'input') await this.startCapture()
    else this.startPlaying()
  }

  /** A block that comes too late is dropped, so that all later ones keep their time. */
  play(channels: Float32Array[]): void {
    const { context } = this
    const when = this.scheduledUpTo / context.sampleRate
    this.scheduledUpTo += BLOCK_FRAMES
    const isLate = when < context.currentTime
    if (isLate && !this.wasLate) send({ type: 'late' })
    this.wasLate = isLate
    if (isLate) return
    const buffer = context.createBuffer(channels.length, BLOCK_FRAMES, context.sampleRate)
    channels.forEach((samples, channel) => buffer.copyToChannel(samples.slice(), channel))
    const source = context.createBufferSource()
    source.buffer = buffer
    source.connect(context.destination)
    source.start(when)
  }

  private startPlaying(): void {
    const { context } = this
    const horizon = () => (context.currentTime + SCHEDULE_SECONDS) * context.sampleRate
    this.wantedUpTo = this.scheduledUpTo = Math.ceil(horizon() / BLOCK_FRAMES) * BLOCK_FRAMES
    const firstFrame = this.wantedUpTo
    // Sound servers report no latency. The library rounds its buffer up to a power of two.
    const bufferFrames = 2 ** Math.ceil(Math.log2(CARD_BUFFER_SECONDS * context.sampleRate))
    const bufferSeconds = bufferFrames / context.sampleRate
    const cardSeconds = () => context.outputLatency || bufferSeconds
    setInterval(() => {
      // The context's time runs up to a buffer ahead of the sample that the latency refers to.
      const playedSeconds = context.currentTime - bufferSeconds - cardSeconds()
      const playedFrames = playedSeconds * context.sampleRate - firstFrame
      for (; this.wantedUpTo <= horizon(); this.wantedUpTo += BLOCK_FRAMES) {
        send({ type: 'wanted', frames: BLOCK_FRAMES, playedFrames })
      }
    }, TICK_MS)
    const aheadSeconds = SCHEDULE_SECONDS + BLOCK_FRAMES / 2 / context.sampleRate
    this.report(
      () => context.currentTime,
      () => aheadSeconds + cardSeconds(),
    )
  }

  private async startCapture(): Promise<void> {
    const { context } = this
    const { device } = this.choice
    const audio = { sampleRate: context.sampleRate, latency: CARD_BUFFER_SECONDS }
    const chosen = device && { deviceId: device.deviceId }
    const stream = await webAudio().mediaDevices.getUserMedia({ audio: { ...audio, ...chosen } })
    const source = context.createMediaStreamSource(stream)
    const tap = context.createScriptProcessor(BLOCK_FRAMES, 2, 1)
    tap.onaudioprocess = ({ inputBuffer }) => {
      const [left, right] = [0, 1].map((channel) => inputBuffer.getChannelData(channel).slice())
      this.capturedBlocks++
      if (left.some(Boolean) || right.some(Boolean)) this.blocksWithSound++
      send({ type: 'captured', left, right })
    }
    source.connect(tap)
    tap.connect(context.destination)
    this.captureParts.push(stream, source, tap)
    this.report(
      () => this.capturedBlocks,
      () => CARD_BUFFER_SECONDS + BLOCK_FRAMES / context.sampleRate,
    )
    if (device) this.watchForRemoval(device)
  }

  private report(progress: () => number, readLatency: () => number): void {
    let [reported, readings, latencySeconds] = [progress(), 0, readLatency()]
    send({ type: 'alive', latencySeconds })
    setInterval(() => {
      if (progress() === reported) return
      reported = progress()
      latencySeconds += (readLatency() - latencySeconds) / Math.min(++readings, LATENCY_READINGS)
      send({ type: 'alive', latencySeconds })
    }, REPORT_MS)
  }

  /** An unplugged input gives exact zeros, but so does a quiet virtual cable: ask which it is. */
  private watchForRemoval({ kind, label }: MediaDevice): void {
    const checkPresence = async () => {
      const devices = await webAudio().mediaDevices.enumerateDevices()
      if (devices.some((device) => device.kind === kind && device.label === label)) return
      send({ type: 'lost', why: 'it has been unplugged' })
    }
    watchForStall(
      () => this.blocksWithSound,
      () => void checkPresence(),
    )
  }
}

let card: Card | undefined

async function answer(request: HostRequest): Promise<FromHost> {
  if (request.type === 'enumerate') {
    const found = await webAudio().mediaDevices.enumerateDevices()
    const devices = found.map(({ deviceId, kind, label }) => ({ deviceId, kind, label }))
    return { type: 'done', devices }
  }
  if (request.type === 'open') card = new Card(request)
  else await card?.start()
  // A card that refuses the rate runs at its own, and nothing converts.
  return { type: 'done', rateHz: card?.context.sampleRate }
}

process.on('message', (message: ToHost) => {
  if (message.type === 'play') card?.play(message.channels)
  else answer(message).then(send, (error) => send({ type: 'failed', why: messageOf(error) }))
})
// An orderly exit could wait for the library's threads for ever.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'))
