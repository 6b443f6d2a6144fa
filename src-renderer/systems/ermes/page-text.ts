import type { MessageType } from '@shared/systems/ermes/protocol/data'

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

/** Brackets have no code in ERMES, so they cannot be mistaken for part of the text. */
export function markDoubtful(received: ReceivedText): string {
  return textRuns(received)
    .map(({ text, isDoubtful }) => (isDoubtful ? `[${text}]` : text))
    .join('')
}
