// What a report says, apart from how HTML or PDF shows it. All strings are plain text.
import { ACCENT, type Chart } from '@shared/charts/report-chart'

export { ACCENT, type Chart }

export type Tone = 'good' | 'bad' | 'neutral'

export const TONE_COLOURS: Record<Tone, string> = {
  good: '#00704f',
  bad: '#b3341c',
  neutral: '#5f6b7a',
}
export const STRIPE = '#f4f6f8'

export interface Statement {
  text: string
  tone: Tone
}

type Fact = [name: string, value: string]
export type Cell = string | Statement

export interface Column {
  heading: string
  /** Its part of the width, relative to the other columns. */
  share: number
  isNumeric?: boolean
}

export type Part =
  | { kind: 'paragraph'; text: string }
  | { kind: 'facts'; facts: Fact[] }
  | { kind: 'table'; columns: Column[]; rows: Cell[][] }
  /** Side by side. */
  | { kind: 'charts'; charts: Chart[] }

export interface Section {
  heading: string
  parts: Part[]
}

export interface Report {
  title: string
  subject: string
  createdUtcMs: number
  /** The result, before anything else. */
  verdicts: Statement[]
  sections: Section[]
}

/** Leaves out the facts that have no value. */
export function factsPart(facts: [string, string | number | false | undefined][]): Part {
  const known = facts.filter(([, value]) => value !== undefined && value !== false && value !== '')
  return { kind: 'facts', facts: known.map(([name, value]) => [name, String(value)]) }
}

/** Nothing, if there are no rows. */
export function tablePart(columns: Column[], rows: Cell[][]): Part[] {
  return rows.length > 0 ? [{ kind: 'table', columns, rows }] : []
}

export function chartsPart(...charts: (Chart | undefined)[]): Part[] {
  const drawn = charts.filter((chart) => chart !== undefined)
  return drawn.length > 0 ? [{ kind: 'charts', charts: drawn }] : []
}
