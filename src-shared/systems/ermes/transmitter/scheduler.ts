import { GROUP_POINTERS, SUBSEQUENCE_BATCHES } from '../constants'
import { BatchPlan, messageRoom } from './batch-plan'
import { planRound, type GroupJob, type GroupRound } from './group-round'
import { firstRankOfPriority, type HomeNetwork, type Page } from './page'
import { RankedQueue, type Job } from './ranked-queue'
import { CYCLE_BATCHES, slotOf } from './time-grid'

/** Well short of the 31 numbers, so that a number is not used again while it is still repeated. */
const MOST_A_PAGER_AND_BATCH = 8
/** After this many pages that did not fit, a batch counts as full. */
const MOST_MISFITS = 32
/** A group call overtakes no more than this many whose members are asleep. */
const MOST_SLEEPING_GROUPS = 32

interface SingleJob extends Job {
  /** The next part of a long message. */
  readonly part: number
  /** Set by the first transmission, which gives it its number. */
  readonly numberOrder?: number
}

interface State {
  /** Individual pages, by their pagers' slots. */
  lanes: RankedQueue<SingleJob>[]
  groups: RankedQueue<GroupJob>
  /** Long messages between two parts. Their pagers get nothing else. */
  unfinished: Set<Page>
  /** One group is called at a time. Its members get nothing else until its text has ended. */
  round?: GroupRound
  roundCancelled: boolean
  pointer: number
  carriedWords: number
  numbered: number
}

/** Decides which messages start in which batch. It counts words, and never builds them. */
export class Scheduler {
  constructor(
    public network: HomeNetwork,
    private readonly state: State = {
      lanes: Array.from({ length: SUBSEQUENCE_BATCHES }, () => new RankedQueue()),
      groups: new RankedQueue(),
      unfinished: new Set(),
      roundCancelled: false,
      pointer: 0,
      carriedWords: 0,
      numbered: 0,
    },
  ) {}

  /** For the next group call. Used in turn, none comes again within 12 s. */
  get pointer(): number {
    return this.state.pointer
  }

  set pointer(pointer: number) {
    this.state.pointer = pointer % GROUP_POINTERS
  }

  /** One that can run ahead, to see when pages will go. */
  clone(): Scheduler {
    const { lanes, groups, unfinished } = this.state
    return new Scheduler(this.network, {
      ...this.state,
      lanes: lanes.map((lane) => lane.clone()),
      groups: groups.clone(),
      unfinished: new Set(unfinished),
    })
  }

  add(page: Page): void {
    const job = { page, sent: 0, repeatUntil: Infinity }
    if (page.recipients.length > 1) this.state.groups.add({ ...job, waiting: page.recipients })
    else this.laneOf(page).add({ ...job, part: 0 })
  }

  /** Members that were told of a group call still get its text. */
  remove(page: Page): void {
    const { state } = this
    this.laneOf(page).remove(page)
    state.groups.remove(page)
    state.unfinished.delete(page)
    if (state.round?.job.page === page) state.roundCancelled = true
  }

  /** Call it for every batch in turn. */
  plan(batch: number): BatchPlan {
    const plan = new BatchPlan(batch, this.state.carriedWords, this.network)
    this.advanceRound(plan)
    for (const placement of this.state.round?.placements.get(batch) ?? []) {
      plan.tryAdd(placement, () => true)
    }
    this.fill(plan)
    this.state.carriedWords = plan.runOnWords
    return plan
  }

  /** The first batch from `from` on in which anything could be sent. */
  nextBusyBatch(from: number): number {
    if (this.state.round || this.state.carriedWords > 0) return from
    const singles = this.state.lanes.flatMap((lane) => lane.inOrder)
    const groups = this.state.groups.inOrder.slice(0, MOST_SLEEPING_GROUPS)
    return [
      ...singles.map((job) => job.page.recipients[0]),
      ...groups.flatMap((job) => job.waiting),
    ]
      .map((recipient) => this.network.nextBatchOf(recipient, from))
      .reduce((soonest, batch) => Math.min(soonest, batch), Infinity)
  }

  private laneOf(page: Page): RankedQueue<SingleJob> {
    return this.state.lanes[this.network.slotOf(page.recipients[0])]
  }

  private advanceRound(plan: BatchPlan): void {
    const { state } = this
    const { round } = state
    if (round) {
      const textEnded = plan.batch > round.textBatch && state.carriedWords === 0
      const calledOff = state.roundCancelled && plan.batch <= round.firstBatch
      if (!textEnded && !calledOff) return
      if (!state.roundCancelled) this.requeueGroup(round)
    }
    state.roundCancelled = false
    state.round = this.openRound(plan)
  }

  private openRound(plan: BatchPlan): GroupRound | undefined {
    const { state, network } = this
    let from = plan.batch
    for (let left = state.carriedWords; left > 0; from++) left -= messageRoom(from)
    for (const job of state.groups.inOrder.slice(0, MOST_SLEEPING_GROUPS)) {
      const round = planRound(job, { from, pointer: state.pointer, network })
      if (!round) continue
      if (this.mustWait(round, plan.batch)) return undefined
      state.groups.remove(job.page)
      const isFirstRound = job.waiting.length === job.page.recipients.length
      if (isFirstRound && round.firstBatch > job.repeatUntil) {
        plan.expired.push(job.page)
        return undefined
      }
      this.pointer++
      return round
    }
    return undefined
  }

  /** A round books batches and pagers, so the pages before it in the queue go first. */
  private mustWait(round: GroupRound, batch: number): boolean {
    for (let ahead = 0; ahead < SUBSEQUENCE_BATCHES; ahead++) {
      if (this.hasPageBefore(round.job.page.rank, batch + ahead)) return true
    }
    const busy = this.pagersOfUnfinished()
    return [...round.members].some((member) => busy.has(this.network.pagerKey(member)))
  }

  private requeueGroup({ job, members, textBatch }: GroupRound): void {
    const waiting = job.waiting.filter((member) => !members.has(member))
    if (waiting.length > 0) return this.state.groups.add({ ...job, waiting })
    const next = this.afterTransmission(job, textBatch)
    if (next) this.state.groups.add({ ...next, waiting: job.page.recipients })
  }

  private fill(plan: BatchPlan): void {
    const { state, network } = this
    const { batch } = plan
    const lane = state.lanes[slotOf(batch)]
    if (lane.inOrder.length === 0) return
    const unfinished = this.pagersOfUnfinished()
    const closed = new Set([...(state.round?.members ?? [])].map((each) => network.pagerKey(each)))
    const counts = new Map<number, number>()
    const placed: SingleJob[] = []
    let misfits = 0

    for (const job of lane.inOrder) {
      const [recipient] = job.page.recipients
      if (job.sent > 0 && job.part === 0) {
        const tooLate = network.nextBatchOf(recipient, batch) > job.repeatUntil
        if (tooLate) plan.expired.push(job.page)
        if (tooLate) continue
      }
      if (!network.isAwake(recipient, batch)) continue
      const pager = network.pagerKey(recipient)
      if (closed.has(pager) || (unfinished.has(pager) && job.part === 0)) continue
      const numbered = this.tryPlace(job, plan)
      const count = (counts.get(pager) ?? 0) + 1
      counts.set(pager, count)
      // A pager's later pages never overtake one that had to wait.
      const isFull = count === MOST_A_PAGER_AND_BATCH || job.page.parts.length > 1
      if (!numbered || isFull) closed.add(pager)
      if (numbered) placed.push(numbered)
      else if (++misfits === MOST_MISFITS) break
    }
    for (const page of plan.expired) lane.remove(page)
    for (const job of placed) this.requeueSingle(job, batch)
  }

  private tryPlace(job: SingleJob, plan: BatchPlan): SingleJob | undefined {
    const { page, part, numberOrder = this.state.numbered++ } = job
    const placement = {
      page,
      recipient: page.recipients[0],
      message: page.parts[part],
      numberOrder,
      begins: part === 0,
      ends: part === page.parts.length - 1,
    }
    const fitted = plan.tryAdd(placement, (words) => this.mayRunOn(words, page, plan.batch))
    return fitted ? { ...job, numberOrder } : undefined
  }

  /** Not into a group call, nor over more than half a batch that a higher priority waits for. */
  private mayRunOn(words: number, page: Page, batch: number): boolean {
    for (let next = batch + 1, left = words; left > 0; left -= messageRoom(next++)) {
      if (this.state.round?.placements.has(next)) return false
      const crowds = left > messageRoom(next) / 2
      if (crowds && this.hasPageBefore(firstRankOfPriority(page), next)) return false
    }
    return true
  }

  private hasPageBefore(rank: number, batch: number): boolean {
    for (const { page } of this.state.lanes[slotOf(batch)].inOrder) {
      if (page.rank >= rank) return false
      if (this.network.isAwake(page.recipients[0], batch)) return true
    }
    return false
  }

  private requeueSingle(job: SingleJob, batch: number): void {
    const { page } = job
    this.remove(page)
    if (job.part + 1 < page.parts.length) {
      this.state.unfinished.add(page)
      return this.laneOf(page).add({ ...job, part: job.part + 1 })
    }
    const next = this.afterTransmission(job, batch)
    if (next) this.laneOf(page).add({ ...job, ...next, part: 0 })
  }

  private afterTransmission(job: Job, batch: number): Job | undefined {
    if (job.sent + 1 === job.page.repeats) return undefined
    const windowEnd = batch + this.network.settings.repeatWindowMinutes * CYCLE_BATCHES
    return { page: job.page, sent: job.sent + 1, repeatUntil: Math.min(job.repeatUntil, windowEnd) }
  }

  private pagersOfUnfinished(): Set<number> {
    const pages = [...this.state.unfinished]
    return new Set(pages.map((page) => this.network.pagerKey(page.recipients[0])))
  }
}
