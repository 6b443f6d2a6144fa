import * as z from 'zod'
import { experimentSchema } from '../features/lab/experiment'
import { namedRunSchema, type NamedRun, type Run } from '../features/lab/run'
import { command } from './command'

export interface LabTopics {
  /** The run in progress, or else the last one. */
  lab: Run | null
  /** The newest first. */
  savedRuns: NamedRun[]
}

export const LAB_COMMANDS = {
  /** Returns at once. Only one runs at a time. */
  runExperiment: command(experimentSchema),
  cancelExperiment: command(z.undefined()),
  /** A name that is taken gets a number. Returns the name that was used. */
  saveRun: command(namedRunSchema).returning<string>(),
  deleteRun: command(namedRunSchema.pick({ name: true })),
}
