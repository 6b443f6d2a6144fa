import { UsageError } from '@shared/base/errors'
import { namedRunSchema, type NamedRun } from '@shared/features/lab/run'
import * as z from 'zod'
import { StoredDocument } from '../../files/store/document'

const MOST_RUNS = 100
/** Leaves room for a number after it. */
const LONGEST_STEM = 90

/** The runs that are kept between starts, the newest first. */
export class SavedRuns {
  private readonly document: StoredDocument<NamedRun[]>

  constructor(onProblem: (message: string) => void) {
    const schema = z.array(namedRunSchema)
    this.document = new StoredDocument({
      name: 'lab-runs',
      version: 1,
      schema,
      fallback: [],
      onProblem,
    })
  }

  list(): NamedRun[] {
    return this.document.read()
  }

  add({ name, run }: NamedRun): NamedRun[] {
    return this.document.update((runs) => {
      if (runs.length >= MOST_RUNS) {
        throw new UsageError(`There are ${MOST_RUNS} saved runs. Delete one first`)
      }
      const taken = new Set(runs.map((each) => each.name))
      let free = name
      for (let copy = 2; taken.has(free); copy++) free = `${name.slice(0, LONGEST_STEM)} ${copy}`
      return [{ name: free, run }, ...runs]
    })
  }

  delete(name: string): NamedRun[] {
    return this.document.update((runs) => runs.filter((each) => each.name !== name))
  }
}
