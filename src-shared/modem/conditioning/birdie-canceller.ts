// Adaptive notches for steady carriers and whistles, which it finds by itself.
import { powerToDb } from '../../dsp/decibels'
import { frameWidth, type SignalFormat } from '../../dsp/signal'
import { SlidingBuffer } from '../../dsp/sliding-buffer'
import { BirdieSearch, LOOKS, type SparedTone } from './birdie-search'
import { Notch } from './steady-line'

const CELL_SECONDS = 0.04
const CELL_GRAIN = 4
/** A birdie is steady for longer than a Eurosignal message, or a preamble of POCSAG at 512 Bd. */
const PROOF_CELLS = 30
const LOOK_CELLS = 13
/** While the start of the input is held back, it is looked at more often. */
const OPENING_LOOK_CELLS = 10
/** An input that ends sooner than the proof takes is judged from this much. */
const LEAST_PROOF_CELLS = 15
const MOST_NOTCHES = 3

export interface Birdie {
  frequencyHz: number
  /** Relative to full scale. */
  levelDb: number
}

/**
 * A birdie that comes later is gone after about two seconds. One that is there from the start
 * costs nothing: the start is held back for as long as a line in it may yet prove to be one.
 */
export class BirdieCanceller {
  /** Set while the signal is read without loss, since then no line in it does harm. */
  isNeedless = false
  private readonly samples = new SlidingBuffer()
  private readonly search: BirdieSearch
  private readonly cellLength: number
  private notches: Notch[] = []
  private doneCells = 0
  private releasedLength = 0
  private isOpening = true

  constructor(
    private readonly format: SignalFormat,
    spared: readonly SparedTone[] = [],
  ) {
    const grains = Math.ceil((CELL_SECONDS * format.rateHz) / CELL_GRAIN)
    this.cellLength = grains * CELL_GRAIN * frameWidth(format)
    this.search = new BirdieSearch(format, this.cellLength, spared)
  }

  /** The strongest first. */
  get birdies(): Birdie[] {
    return this.notches
      .map(({ frequencyHz, amplitude }) => ({ frequencyHz, levelDb: powerToDb(amplitude ** 2) }))
      .sort((a, b) => b.levelDb - a.levelDb)
  }

  /** If `isNeedless` changes only after so many more values, no cutting of the input matters. */
  get lengthToLook(): number {
    const lookLength = LOOK_CELLS * this.cellLength
    return lookLength - (this.samples.end % lookLength)
  }

  /** The output trails by up to a cell, on the same clock. It is valid until the next call. */
  process(input: Float32Array): Float32Array {
    const { samples, cellLength } = this
    samples.append(input, (this.doneCells - PROOF_CELLS) * cellLength)
    while ((this.doneCells + 1) * cellLength <= samples.end) {
      this.cancelIn(this.doneCells++)
      if (this.isOpening && this.doneCells % OPENING_LOOK_CELLS === 0)
        this.judgeOpening(PROOF_CELLS)
      else if (!this.isOpening && this.doneCells % LOOK_CELLS === 0) this.look()
    }
    return this.releaseUpTo(this.isOpening ? 0 : this.doneCells * cellLength)
  }

  /** The last outputs of a stream that has ended. */
  finish(): Float32Array {
    if (this.isOpening && this.doneCells >= LEAST_PROOF_CELLS) this.judgeOpening(0)
    const rest = this.cellsFrom(this.doneCells, Infinity)
    for (const notch of this.notches) notch.subtractFrom(rest)
    return this.releaseUpTo(this.samples.end)
  }

  private cancelIn(cell: number): void {
    if (this.notches.length === 0) return
    for (const notch of this.notches) notch.processInPlace(this.cellsFrom(cell, 1))
    this.notches = this.notches.filter(({ isLost }) => !isLost)
  }

  private judgeOpening(proofCells: number): void {
    const { search, doneCells } = this
    while (this.notches.length < MOST_NOTCHES) {
      for (let look = 0; look < LOOKS; look++) {
        search.look(this.cellsFrom(Math.round((look * (doneCells - 2)) / (LOOKS - 1)), 2))
      }
      const notch = this.findIn(this.cellsFrom(0, doneCells))
      if (!notch) break
      if (doneCells < proofCells) return
      for (let cell = 0; cell < doneCells; cell++) notch.processInPlace(this.cellsFrom(cell, 1))
      this.notches.push(notch)
    }
    this.isOpening = false
  }

  private look(): void {
    const { doneCells, notches } = this
    if (this.isNeedless) return
    this.search.look(this.cellsFrom(doneCells - 2, 2))
    if (doneCells < PROOF_CELLS || notches.length === MOST_NOTCHES) return
    const notch = this.findIn(this.cellsFrom(doneCells - PROOF_CELLS, PROOF_CELLS))
    if (notch) notches.push(notch)
  }

  private findIn(cells: Float32Array): Notch | undefined {
    const line = this.search.find(cells)
    return line && new Notch(this.format, line)
  }

  private cellsFrom(first: number, count: number): Float32Array {
    return this.samples.view(first * this.cellLength, (first + count) * this.cellLength)
  }

  private releaseUpTo(end: number): Float32Array {
    const output = this.samples.view(this.releasedLength, end)
    this.releasedLength += output.length
    return output
  }
}
