import { FIRST_GROUP_ADDRESS, SUBSEQUENCE_BATCHES } from '../constants'
import type { Placement } from './batch-plan'
import type { HomeNetwork, Recipient } from './page'
import type { Job } from './ranked-queue'

/** So the text starts within 12 s of the first pointer, with a batch to spare. */
const ROUND_BATCHES = 14
/** This many visitors' pointers fit a short batch. */
const MOST_POINTERS_A_BATCH = 24

export interface GroupJob extends Job {
  /** The members that this transmission has yet to reach. */
  readonly waiting: readonly Recipient[]
}

/** Pointers to as many members as can be reached together, and then the text. */
export interface GroupRound {
  readonly job: GroupJob
  readonly members: ReadonlySet<Recipient>
  /** By batch. Nothing may run on into these batches. */
  readonly placements: ReadonlyMap<number, readonly Placement[]>
  readonly firstBatch: number
  readonly textBatch: number
}

/** The members that a round from `start` reaches, by batch. */
function reachFrom(start: number, job: GroupJob, network: HomeNetwork): Map<number, Recipient[]> {
  const reached = new Map<number, Recipient[]>()
  for (const member of job.waiting) {
    const batch = network.nextBatchOf(member, start)
    const members = reached.get(batch) ?? []
    if (batch < start + ROUND_BATCHES && members.length < MOST_POINTERS_A_BATCH) {
      reached.set(batch, [...members, member])
    }
  }
  return reached
}

/** The round that reaches most members, among those that open within 12 s of `from`. */
export function planRound(
  job: GroupJob,
  options: { from: number; pointer: number; network: HomeNetwork },
): GroupRound | undefined {
  const { from, pointer, network } = options
  const starts = new Set(job.waiting.map((member) => network.nextBatchOf(member, from)))
  const choices = [...starts]
    .filter((start) => start < from + SUBSEQUENCE_BATCHES)
    .map((start) => {
      const reached = reachFrom(start, job, network)
      const members = new Set([...reached.values()].flat())
      return { reached, members, firstBatch: start, textBatch: Math.max(...reached.keys()) + 1 }
    })
    .sort((a, b) => b.members.size - a.members.size || a.textBatch - b.textBatch)
  if (choices.length === 0) return undefined

  const { reached, members, firstBatch, textBatch } = choices[0]
  const { page } = job
  const common = { page, numberOrder: 0, begins: false, ends: false }
  const message = { content: { kind: 'pointer', pointer }, dataWords: [] } as const
  const isFirstRound = job.waiting.length === page.recipients.length
  const placements = new Map<number, Placement[]>()
  for (const [batch, recipients] of reached) {
    const pointers = recipients.map((recipient, index) => {
      const begins = isFirstRound && batch === firstBatch && index === 0
      return { ...common, recipient, message, begins }
    })
    placements.set(batch, pointers)
  }
  const recipient = { local: FIRST_GROUP_ADDRESS + pointer }
  const ends = members.size === job.waiting.length
  placements.set(textBatch, [{ ...common, recipient, message: page.parts[0], ends }])
  return { job, members, placements, firstBatch, textBatch }
}
