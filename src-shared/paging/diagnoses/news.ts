import type { Diagnosis } from '../receiver'

/** A fault that stays away for less than this has not cleared. */
const CLEARED_SECONDS = 6

/** For a running input: each diagnosis is news once, and again only after it has cleared. */
export class DiagnosisNews {
  private readonly lastSeenSeconds = new Map<string, number>()

  among(diagnoses: Diagnosis[], seconds: number): Diagnosis[] {
    const { lastSeenSeconds } = this
    const news = diagnoses.filter(({ code }) => !lastSeenSeconds.has(code))
    for (const { code } of diagnoses) lastSeenSeconds.set(code, seconds)
    for (const [code, seenSeconds] of lastSeenSeconds) {
      if (seconds - seenSeconds > CLEARED_SECONDS) lastSeenSeconds.delete(code)
    }
    return news
  }
}
