// Carries samples between the ring and the process that holds the sound card.
import type { DeviceListing, DeviceSettings } from '@shared/api/devices'
import { dbToAmplitude } from '@shared/dsp/decibels'
import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import type { SignalFormat } from '@shared/dsp/signal'
import { fork } from 'node:child_process'
import { builtPath } from '../../../platform/paths'
import { serveCalls } from '../../../platform/worker-calls'
import { SampleRing } from '../sample-ring'
import type { DeviceEvent, DeviceService, ThreadRequest } from '../threaded-device'
import { chooseCard, listCards } from './choose-card'
import type { FromHost, HostRequest, ToHost } from './host-messages'
import type { MediaDevice } from './web-audio'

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
  private pending?: { resolve(devices: MediaDevice[]): void; reject(cause: Error): void }
  private settings: DeviceSettings = {}
  private ring?: SampleRing

  constructor(private readonly emit: (event: DeviceEvent) => void) {
    this.host.on('message', (message: FromHost) => this.receive(message))
    this.host.on('error', (error) => this.pending?.reject(error))
    void this.hostEnded.then(() => {
      this.pending?.reject(new Error(`Cannot use the sound card: ${HOST_ENDED}`))
      if (this.ring) emit({ type: 'lost', why: HOST_ENDED })
    })
  }

  async list(): Promise<DeviceListing[]> {
    return listCards(await this.ask({ type: 'enumerate' }).finally(() => this.close()))
  }

  async open(request: ThreadRequest): Promise<SignalFormat> {
    this.settings = request.settings
    const choice = chooseCard(await this.ask({ type: 'enumerate' }), request)
    await this.ask({ type: 'open', ...choice })
    return { kind: 'audio', rateHz: choice.rateHz }
  }

  async start(memory: SharedArrayBuffer): Promise<void> {
    this.ring = new SampleRing(memory)
    await this.ask({ type: 'start' })
  }

  async close(): Promise<void> {
    this.ring = undefined
    this.host.kill('SIGKILL')
    await this.hostEnded
  }

  private ask(request: HostRequest): Promise<MediaDevice[]> {
    return new Promise((resolve, reject) => {
      this.pending = { resolve, reject }
      this.host.send(request)
    })
  }

  private receive(message: FromHost): void {
    if (message.type === 'done') this.pending?.resolve(message.devices ?? [])
    else if (message.type === 'failed') this.pending?.reject(new Error(message.why))
    else if (message.type === 'captured') this.capture(message.left, message.right)
    else if (message.type === 'wanted') this.play(message.frames)
    else if (message.type === 'late') this.ring?.countUnderrun()
    else this.emit(message)
  }

  private play(frames: number): void {
    if (!this.ring) return
    const { audioChannel = 'both', gainDb = 0 } = this.settings
    const gain = dbToAmplitude(gainDb)
    const block = this.block.take(frames)
    this.ring.readOrSilence(block)
    for (let index = 0; index < frames; index++) {
      block[index] = Math.max(-1, Math.min(1, block[index] * gain)) || 0
    }
    const channels = ['right', 'left'].map((other) => (audioChannel === other ? undefined : block))
    this.host.send({ type: 'play', channels } satisfies ToHost)
  }

  private capture(left: Float32Array, right: Float32Array): void {
    const { audioChannel = 'left', gainDb = 0 } = this.settings
    const gain = dbToAmplitude(gainDb)
    const first = audioChannel === 'right' ? right : left
    const second = audioChannel === 'left' ? left : right
    const block = this.block.take(left.length)
    for (let index = 0; index < block.length; index++) {
      block[index] = ((first[index] + second[index]) * gain) / 2
    }
    this.ring?.write(block)
  }
}

serveCalls<DeviceEvent>((emit) => new SoundCardService(emit))
