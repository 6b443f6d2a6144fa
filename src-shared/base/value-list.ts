// The values of a sweep as people type them: `0, 2, 5` or `0:16:0.5`, which is from, to and step.
import { UsageError } from './errors'

export const MOST_VALUES = 200

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i
const LEAST_RANGE_LENGTH = 4

const tidy = (value: number) => Number(value.toFixed(9)) + 0

export function range(from: number, to: number, step = 1): number[] {
  const count = Math.floor(tidy((to - from) / step)) + 1
  if (!(count >= 1 && Number.isFinite(count))) {
    throw new UsageError(`Steps of ${step} do not lead from ${from} to ${to}`)
  }
  requireFew(count)
  return Array.from({ length: count }, (_, index) => tidy(from + index * step))
}

export function parseValues(text: string): number[] {
  const words = text
    .replaceAll('−', '-')
    .replace(/\s*:\s*/g, ':')
    .split(/[\s,;]+/)
    .filter(Boolean)
  if (words.length === 0) throw new UsageError('Give at least one value')
  const values = words.flatMap((word) => {
    const parts = word.split(':')
    if (parts.length > 3 || !parts.every((part) => NUMBER.test(part))) {
      throw new UsageError(`"${word}" is neither a number nor FROM:TO:STEP`)
    }
    const [from, to, step] = parts.map(Number)
    return parts.length === 1 ? [from] : range(from, to, step)
  })
  requireFew(values.length)
  return values
}

export function formatValues(values: number[]): string {
  const step = tidy(values[1] - values[0])
  const isEven = values.every((value, index) => tidy(values[0] + index * step) === value)
  if (values.length < LEAST_RANGE_LENGTH || !isEven || step === 0) return values.join(', ')
  return `${values[0]}:${values.at(-1)}:${step}`
}

function requireFew(count: number): void {
  if (count > MOST_VALUES) {
    throw new UsageError(`A sweep has at most ${MOST_VALUES} values, not ${count}`)
  }
}
