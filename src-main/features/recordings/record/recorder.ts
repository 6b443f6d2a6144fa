import type { Excerpt, HeardPlace, RecorderState, TakeRequest } from '@shared/api/recordings'
import { DEVICE_SIMULATED } from '@shared/api/settings'
import { messageOf, UsageError } from '@shared/base/errors'
import { localDateTime } from '@shared/features/logbook/local-dates'
import { findChannel } from '@shared/systems'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { filesOf } from '../../../files/formats/same-file'
import type { Direction } from '../../../hardware/devices/device'
import { WorkerClient, type ParametersOf } from '../../../platform/worker-calls'
import type { Station } from '../../../station/station'
import { recordingsFolder, resolveTyped } from '../folder'
import { ExcerptShelf } from './excerpt-shelf'
import type { RecorderService } from './recorder-service'
import type { TakeOrder, TakeResult } from './take'

/** How long the disk may stall before samples are lost. */
const TAP_SECONDS = 3
const WORDS = { input: 'received', output: 'sent' }

/** Records what a station receives or sends, and keeps the last seconds of both ready to save. */
export class Recorder {
  private state: RecorderState = { defaultFolder: recordingsFolder() }
  private thread: WorkerClient<RecorderService, number>
  private removeTaps: (() => void)[] = []
  /** Files that are being written, by path. */
  private readonly takes = new Map<string, Promise<unknown>>()
  private readonly excerpts = new ExcerptShelf()

  constructor(
    private readonly station: Station,
    private readonly onState: (state: RecorderState) => void,
  ) {
    this.thread = this.startThread()
    this.addTaps()
    station.on('heard', (page) => page.kind === 'page' && this.tell('mark', 'input', page))
    station.on('sent', (page) => this.tell('mark', 'output', page))
    this.change({})
  }

  start(request: TakeRequest): void {
    if (this.state.running) throw new UsageError('A recording is running already')
    const order = this.orderOf(request)
    this.change({ running: { path: order.path, seconds: 0, isFinishing: false } })
    const recording = this.thread.call('record', request.direction, order).then((result) => {
      const wasStopped = this.state.running?.isFinishing
      const problem =
        result.problem ?? (wasStopped ? undefined : 'The signal was stopped or retuned')
      return { ...result, problem }
    })
    this.follow(order, recording)
      .catch((error) => this.station.notify({ severity: 'error', text: messageOf(error) }))
      .finally(() => this.change({ running: undefined }))
  }

  async stop(): Promise<void> {
    const { running } = this.state
    if (!running) return
    this.change({ running: { ...running, isFinishing: true } })
    this.tell('stop')
    await Promise.allSettled([this.takes.get(running.path)])
  }

  saveLastSeconds(request: TakeRequest): Promise<void> {
    const order = this.orderOf(request)
    return this.follow(order, this.thread.call('saveLookBack', request.direction, order))
  }

  /** `openPath` is the recording that is being inspected. */
  async cutOut(page: HeardPlace, openPath?: string): Promise<Excerpt | null> {
    const path = await this.excerpts.newPath(`${page.system}-${page.recipient}`, openPath)
    return this.thread.call('cutOut', { page, path })
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.stop(), ...this.takes.values()])
    await this.thread.close()
    await this.excerpts.clear()
  }

  private startThread(): WorkerClient<RecorderService, number> {
    return new WorkerClient('recorder', {
      onEvent: (seconds) => {
        const { running } = this.state
        if (running) this.change({ running: { ...running, seconds } })
      },
      onDied: (cause) => {
        this.station.notify({ severity: 'error', text: `The recorder failed: ${cause.message}` })
        for (const remove of this.removeTaps.splice(0)) remove()
      },
    })
  }

  private addTaps(): void {
    this.removeTaps = (['input', 'output'] satisfies Direction[]).map((direction) =>
      this.station.taps.add({
        direction,
        seconds: TAP_SECONDS,
        onStart: (format, ring) => this.tell('startStream', direction, format, ring.memory),
        onEnd: () => this.tell('endStream', direction),
      }),
    )
  }

  /** If the thread has died, that has been reported. */
  private tell<Name extends keyof RecorderService>(
    name: Name,
    ...parameters: ParametersOf<RecorderService, Name>
  ): void {
    this.thread.call(name, ...parameters).catch(() => {})
  }

  /** Names a file that does not exist yet. */
  private orderOf({ direction, ending, folder }: TakeRequest): TakeOrder {
    if (this.thread.ended) {
      this.thread = this.startThread()
      this.addTaps()
    }
    const { settings } = this.station
    const { system, channel } = findChannel(settings.channel, settings.system)
    const stamp = localDateTime(Date.now()).replace(' ', '_').replaceAll(':', '')
    const stem = join(
      resolveTyped(folder),
      `${system.name}-${channel.name}-${WORDS[direction]}-${stamp}`,
    )
    let path = `${stem}.${ending}`
    for (let copy = 2; this.takes.has(path) || filesOf(path).some(existsSync); copy++) {
      path = `${stem}-${copy}.${ending}`
    }
    const description = `${system.label} channel ${channel.name}, ${WORDS[direction]} on ${settings[direction]}`
    // The simulated air's noise goes past full scale, where integers would clip it.
    const isNoisy = direction === 'input' && settings.input === DEVICE_SIMULATED
    return { path, description, encoding: isNoisy ? 'f32' : undefined }
  }

  private async follow({ path }: TakeOrder, take: Promise<TakeResult>): Promise<void> {
    this.takes.set(path, take)
    const { seconds, problem, gapCount } = await take.finally(() => this.takes.delete(path))
    this.change({ latestPath: path })
    const sentences = [
      problem && `${problem}.`,
      gapCount > 0 && 'The disk was too slow, so samples are missing.',
      `${seconds.toFixed(1)} s are saved as ${path}`,
    ].filter(Boolean)
    const severity = sentences.length > 1 ? 'warning' : 'info'
    this.station.notify({ severity, text: sentences.join(' ') })
  }

  private change(patch: Partial<RecorderState>): void {
    this.state = { ...this.state, ...patch }
    this.onState(this.state)
  }
}
