import type { MessageType } from '@shared/paging/addressing'

export const TYPE_LABELS: Record<MessageType, string> = {
  tone: 'Tone',
  numeric: 'Numeric',
  alpha: 'Text',
  transparent: 'Data',
}

interface ReceivedText {
  text: string
  doubtful?: number[]
}

/** The text, cut into runs of sure and of doubtful characters. */
export function textRuns({ text, doubtful }: ReceivedText) {
  const places = new Set(doubtful)
  const runs: { text: string; isDoubtful: boolean }[] = []
  Array.from(text).forEach((character, place) => {
    const last = runs.at(-1)
    if (last?.isDoubtful === places.has(place)) last.text += character
    else runs.push({ text: character, isDoubtful: places.has(place) })
  })
  return runs
}

/** The `marks` should have no code in the system, so that they cannot pass for part of the text. */
export function markDoubtful(received: ReceivedText, marks = '[]'): string {
  return textRuns(received)
    .map(({ text, isDoubtful }) => (isDoubtful ? marks[0] + text + marks[1] : text))
    .join('')
}
