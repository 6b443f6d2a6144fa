// Carries samples between the ring and the process that holds the sound card.
import type { DeviceListing, DeviceSettings } from '@shared/api/devices'
import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import type { SignalFormat } from '@shared/dsp/signal'
import { fork } from 'node:child_process'
import { builtPath } from '../../../platform/paths'
import { serveCalls } from '../../../platform/worker-calls'
import { Playout } from '../playout'
import { withinFullScale } from '../pump'
import { SampleRing } from '../sample-ring'
import type { DeviceEvent, DeviceService, ThreadRequest } from '../threaded-device'
import { listCards } from './cards'
import { cardsOf, chooseCard } from './choose-card'
import type { FromHost, HostAnswer, HostRequest, ToHost } from './host-messages'
import { channelGains } from './levels'

const HOST_ENDED = 'the sound library has crashed'

class SoundCardService implements DeviceService {
  private readonly host = fork(builtPath('main', 'sound-host.worker.cjs'), {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    execArgv: [],
    serialization: 'advanced',
    stdio: 'ignore',
    // Ctrl-C is for the station, which then closes its devices in order.
    detached: process.platform !== 'win32',
  })
  private readonly hostEnded = new Promise((resolve) => this.host.on('close', resolve))
  private readonly block = new ReusedBuffer()
  private readonly channels = [new ReusedBuffer(), new ReusedBuffer()]
  private pending?: { resolve(answer: HostAnswer): void; reject(cause: Error): void }
  private settings: DeviceSettings = {}
  private ring?: SampleRing
  private playout?: Playout
  private rateHz = 0
  private sentFrames = 0

  constructor(private readonly emit: (event: DeviceEvent) => void) {
    this.host.on('message', (message: FromHost) => this.receive(message))
    this.host.on('error', (error) => this.pending?.reject(error))
    void this.hostEnded.then(() => {
      this.pending?.reject(new Error(`Cannot use the sound card: ${HOST_ENDED}`))
      if (this.ring) emit({ type: 'lost', why: HOST_ENDED })
    })
  }

  async list(): Promise<DeviceListing[]> {
    const { devices = [] } = await this.ask({ type: 'enumerate' }).finally(() => this.close())
    return listCards(cardsOf(devices))
  }

  async open(request: ThreadRequest): Promise<SignalFormat> {
    this.settings = request.settings
    const { devices = [] } = await this.ask({ type: 'enumerate' })
    const choice = chooseCard(devices, request)
    this.rateHz = (await this.ask({ type: 'open', ...choice })).rateHz ?? choice.rateHz
    return { kind: 'audio', rateHz: this.rateHz }
  }

  async start(memory: SharedArrayBuffer): Promise<void> {
    this.ring = new SampleRing(memory)
    this.playout = new Playout(this.ring)
    await this.ask({ type: 'start' })
  }

  async close(): Promise<void> {
    this.ring = undefined
    this.host.kill('SIGKILL')
    await this.hostEnded
  }

  private ask(request: HostRequest): Promise<HostAnswer> {
    return new Promise((resolve, reject) => {
      this.pending = { resolve, reject }
      this.host.send(request)
    })
  }

  private receive(message: FromHost): void {
    if (message.type === 'done') this.pending?.resolve(message)
    else if (message.type === 'failed') this.pending?.reject(new Error(message.why))
    else if (message.type === 'captured') this.capture(message.left, message.right)
    else if (message.type === 'wanted') this.play(message.frames, message.playedFrames)
    else if (message.type === 'late') this.ring?.countUnderrun()
    else this.emit(message)
  }

  private play(frames: number, playedFrames: number): void {
    if (!this.ring) return
    const block = this.block.take(frames)
    this.ring.readOrSilence(block)
    const channels = channelGains('output', this.settings).map((gain, channel) => {
      const samples = this.channels[channel].take(frames)
      for (let index = 0; index < frames; index++) {
        samples[index] = withinFullScale(gain * block[index])
      }
      return samples
    })
    this.host.send({ type: 'play', channels } satisfies ToHost)
    const extraFrames = (Math.max(0, this.settings.extraLatencyMs ?? 0) * this.rateHz) / 1000
    this.playout?.endsAt((this.sentFrames += frames))
    this.playout?.advanceTo(playedFrames - extraFrames)
  }

  private capture(left: Float32Array, right: Float32Array): void {
    const [leftGain, rightGain] = channelGains('input', this.settings)
    const block = this.block.take(left.length)
    for (let index = 0; index < block.length; index++) {
      block[index] = leftGain * left[index] + rightGain * right[index]
    }
    this.ring?.write(block)
  }
}

serveCalls<DeviceEvent>((emit) => new SoundCardService(emit))
