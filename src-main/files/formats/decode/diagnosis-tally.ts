import { ABSENCE_CODES, inOrder } from '@shared/paging/diagnoses/order'
import type { Diagnosis } from '@shared/paging/receiver'

const PAUSE_CODES = [...ABSENCE_CODES, 'idle']

/** What the decoder has said of an input over time. A pause between pages is no fault. */
export class DiagnosisTally {
  private readonly counted = new Map<string, { diagnosis: Diagnosis; count: number }>()
  private askedCount = 0

  add(diagnoses: Diagnosis[]): void {
    this.askedCount++
    for (const diagnosis of diagnoses) {
      const count = (this.counted.get(diagnosis.code)?.count ?? 0) + 1
      this.counted.set(diagnosis.code, { diagnosis, count })
    }
  }

  /** Those of one moment that are worth telling. */
  faultsAmong(diagnoses: Diagnosis[], decodes: boolean): Diagnosis[] {
    return diagnoses.filter(({ code }) => !this.isPause(code, decodes))
  }

  /** Whatever held for most of the input, and anything named by a receiver. */
  summary(decodes: boolean): Diagnosis[] {
    const byCount = [...this.counted.values()].sort((a, b) => b.count - a.count)
    const all = byCount.map(({ diagnosis }) => diagnosis)
    return inOrder(this.faultsAmong(all, decodes), { decodes })
  }

  private isPause(code: string, decodes: boolean): boolean {
    const isRare = (this.counted.get(code)?.count ?? 0) <= this.askedCount / 2
    return PAUSE_CODES.includes(code) && (decodes || (code !== 'unknown-signal' && isRare))
  }
}
