import type { CordicDesign } from './cordic-loop'

/** A rough measure of a chip's area: the widths of all its adders, summed. */
export function adderBitsOf(design: CordicDesign): number {
  const { wordBits, angles, gainShifts, frequencyBits, outputBits } = design
  // Negating the phase and folding x and y; three for each step; the phase accumulator.
  const wordAdders = 3 + 3 * angles.length + 1
  return wordAdders * wordBits + (gainShifts.length - 1) * frequencyBits + 2 * outputBits
}
