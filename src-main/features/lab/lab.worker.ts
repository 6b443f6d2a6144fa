import { countChunk } from '@shared/features/lab/count-chunk'
import { constants, setPriority } from 'node:os'
import { serveCalls } from '../../platform/worker-calls'

const service = {
  count: countChunk,
  /** Only Linux has a priority for each thread. */
  giveWay: () => setPriority(constants.priority.PRIORITY_BELOW_NORMAL),
}

export type LabService = typeof service

serveCalls(() => service)
