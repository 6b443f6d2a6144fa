import type { RecordingOverrides } from '@shared/api/recording-formats'
import type { RecordedPage, RecordingState } from '@shared/api/recordings'
import type { Notice } from '@shared/api/station'
import { UsageError } from '@shared/base/errors'
import { findSystem } from '@shared/systems'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Job } from './job'
import { Session } from './session'

export interface WorkbenchListeners {
  onState(state: RecordingState | null): void
  onPages(pages: RecordedPage[]): void
  notify(notice: Notice): void
}

/** Holds the one recording that is being inspected. */
export class Workbench {
  current?: Session
  private serial = 0
  private revision = 0
  private closing: Promise<unknown> = Promise.resolve()
  private demoFolder?: Promise<string>
  private readonly demos = new Map<string, Promise<string>>()

  constructor(private readonly listeners: WorkbenchListeners) {
    this.close()
  }

  get session(): Session {
    if (!this.current) throw new UsageError('No recording is open')
    return this.current
  }

  open(path: string): void {
    this.serial++
    this.start(path, {})
  }

  reread(overrides: RecordingOverrides): void {
    this.start(this.session.path, overrides)
  }

  async openDemo(systemName: string): Promise<void> {
    const { name } = findSystem(systemName)
    const demo = this.demos.get(name) ?? this.makeDemo(name)
    this.demos.set(name, demo)
    demo.catch(() => this.demos.delete(name))
    this.open(await demo)
  }

  close(): void {
    this.leave()
    this.listeners.onState(null)
  }

  async dispose(): Promise<void> {
    this.close()
    await Promise.allSettled([this.closing, ...this.demos.values()])
    if (this.demoFolder) await rm(await this.demoFolder, { recursive: true, force: true })
  }

  private leave(): void {
    this.closing = Promise.allSettled([this.closing, this.current?.close()])
    this.current = undefined
    this.listeners.onPages([])
  }

  private start(path: string, overrides: RecordingOverrides): void {
    this.leave()
    const { serial, listeners } = this
    const nextRevision = () => ++this.revision
    this.current = new Session({ path, overrides }, { ...listeners, serial, nextRevision })
  }

  private async makeDemo(system: string): Promise<string> {
    this.demoFolder ??= mkdtemp(join(tmpdir(), 'funkruf-demo-'))
    const path = join(await this.demoFolder, `${system}-demo.sigmf-meta`)
    await new Job().run((thread) => thread.call('writeDemo', system, path))
    return path
  }
}
