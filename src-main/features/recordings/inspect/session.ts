import type {
  DecodeRequest,
  Note,
  OverviewRequest,
  RecordedPage,
  RecordingState,
  Span,
  ViewRequest,
} from '@shared/api/recordings'
import type { Notice } from '@shared/api/station'
import { messageOf, UsageError } from '@shared/base/errors'
import { besidesPages, countPages } from '@shared/features/recordings/page-list'
import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { withFactsInName } from '../../../files/formats/file-names'
import { outputForm } from '../../../files/formats/write/output-form'
import { filesOf, protectInputs } from '../../../files/formats/same-file'
import { annotationOfPage } from '../../../files/formats/write/sigmf-meta'
import { WorkerClient } from '../../../platform/worker-calls'
import { FoundPages, MOST_EVENTS } from './found-pages'
import { Job } from './job'
import type { JobProgress } from './job-service'
import type { Source } from './source'
import { StoredNotes } from './stored-notes'
import type { Viewer } from './viewer'

export interface SessionOwner {
  serial: number
  nextRevision(): number
  onState(state: RecordingState): void
  onPages(pages: RecordedPage[]): void
  notify(notice: Notice): void
}

/** One recording, read in one way: its plots, its pages and its notes. It opens by itself. */
export class Session {
  readonly path: string
  private state: RecordingState
  private readonly found: FoundPages
  private readonly viewer: WorkerClient<Viewer>
  private notes?: StoredNotes
  private decoding?: Job
  private saving?: Job
  private isClosed = false

  constructor(
    private source: Source,
    private readonly owner: SessionOwner,
  ) {
    const { path, overrides } = source
    const counts = { serial: owner.serial, revision: owner.nextRevision() }
    this.path = path
    this.state = { ...counts, path, name: basename(path), overrides, notes: [], diagnoses: [] }
    this.found = new FoundPages((pages) => this.isClosed || owner.onPages(pages))
    this.viewer = new WorkerClient('recording-viewer', { onDied: (cause) => this.fail(cause) })
    this.change({})
    this.open().catch((error) => this.fail(error))
  }

  get pages(): RecordedPage[] {
    return this.found.list
  }

  survey(request: OverviewRequest) {
    return this.unlessClosed(this.viewer.call('survey', request))
  }

  view(request: ViewRequest) {
    return this.unlessClosed(this.viewer.call('view', request))
  }

  async decode(request: DecodeRequest): Promise<void> {
    this.requireInfo()
    const span = request.span ?? [0, Infinity]
    const before = this.found.within(span)
    // What was found before stays until the new decoding shows that it runs.
    let hasBegun = false
    const job = new Job((progress) => {
      if (!hasBegun) this.found.forget(span)
      hasBegun = true
      this.onDecoded(progress)
    })
    void this.decoding?.cancel()
    this.decoding = job
    this.change({ decodedShare: 0, outcome: undefined })
    try {
      const diagnoses = await job.run((thread) => thread.call('decode', this.source, request))
      if (this.decoding !== job) return
      this.found.publish()
      const outcome = this.outcomeOf(request, before, job.isCancelled)
      this.change({ diagnoses: diagnoses ?? [], outcome })
    } finally {
      if (this.decoding === job) this.change({ decodedShare: undefined })
    }
  }

  async cancelDecoding(): Promise<void> {
    await this.decoding?.cancel()
  }

  changeNotes(change: (notes: Note[]) => Note[]): void {
    this.requireInfo()
    this.change({ notes: this.notes?.update(change) ?? [] })
  }

  async save(span: Span, typedPath: string, overwrite: boolean) {
    const { format, annotations: own } = this.requireInfo()
    if (this.saving) throw new UsageError('Another selection is still being saved')
    protectInputs(typedPath, [this.path])
    const isRaw = outputForm(typedPath).container === 'raw'
    const path = isRaw ? withFactsInName(typedPath, format) : typedPath
    protectInputs(path, [this.path])
    if (!overwrite && filesOf(path).some(existsSync)) return 'exists'
    const annotations = [
      ...this.found.within(span).map((page) => annotationOfPage(page, format)),
      ...besidesPages(own, this.pages, format.rateHz),
      ...this.state.notes,
    ]
    this.saving = new Job(({ share }) => this.change({ savedShare: share }))
    this.change({ savedShare: 0 })
    try {
      const order = { span, path, annotations }
      const isSaved = await this.saving.run((thread) =>
        thread.call('crop', this.source, order).then(() => true),
      )
      if (isSaved) this.owner.notify({ severity: 'info', text: `Saved ${path}` })
      return isSaved ? 'saved' : 'cancelled'
    } finally {
      this.saving = undefined
      this.change({ savedShare: undefined })
    }
  }

  async cancelSaving(): Promise<void> {
    await this.saving?.cancel()
  }

  async close(): Promise<void> {
    this.isClosed = true
    await Promise.all([this.cancelDecoding(), this.cancelSaving(), this.viewer.close()])
  }

  private async open(): Promise<void> {
    const opened = await this.viewer.call('open', this.source)
    if ('missing' in opened) return this.change(opened)
    const warn = (text: string) => this.owner.notify({ severity: 'warning', text })
    this.notes = new StoredNotes(opened.fingerprint, warn)
    // With the share already set, a window never sees it open and seemingly without pages.
    this.change({ info: opened.info, notes: this.notes.read(), decodedShare: 0 })
    await this.decode({}).catch((error) => this.change({ outcome: messageOf(error) }))
  }

  private onDecoded({ share, events = [], revised }: JobProgress): void {
    if (revised) {
      this.source = { ...this.source, overrides: { ...this.source.overrides, ...revised.reading } }
      this.viewer.call('open', this.source).catch((error) => this.fail(error))
      const { format, guesses } = revised.info
      const info = { ...this.requireInfo(), format, guesses }
      this.change({ info, revised: revised.reading, revision: this.owner.nextRevision() })
    }
    this.found.add(events)
    this.change({ decodedShare: Math.min(1, share) })
  }

  private outcomeOf({ span, detector }: DecodeRequest, before: RecordedPage[], isCut: boolean) {
    if (isCut) return 'Decoding was cancelled, so pages may be missing.'
    if (this.found.isOverflowing) {
      return `Only ${MOST_EVENTS} pages and calls are kept here; funkruf decode prints them all.`
    }
    if (!span && !detector && before.length === 0) return undefined
    const where = span ? `${span[0].toFixed(2)} to ${span[1].toFixed(2)} s` : 'All of it'
    const now = countPages(this.found.within(span ?? [0, Infinity]))
    return `${where}${detector ? ` with ${detector}` : ''}: ${now}. Before: ${countPages(before)}.`
  }

  private requireInfo() {
    if (!this.state.info) throw new UsageError(`${this.state.name} is not open`)
    return this.state.info
  }

  private unlessClosed<Result>(call: Promise<Result>): Promise<Result | null> {
    return call.catch((error) => (this.isClosed ? null : Promise.reject(error as Error)))
  }

  private fail(error: unknown): void {
    void this.decoding?.cancel()
    this.change({ info: undefined, problem: messageOf(error) })
  }

  private change(patch: Partial<RecordingState>): void {
    this.state = { ...this.state, ...patch }
    if (!this.isClosed) this.owner.onState(this.state)
  }
}
