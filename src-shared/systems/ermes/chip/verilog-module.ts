// `CordicLoop` in Verilog-2001, line for line.
import { CONVERTER_DRIVE, type CordicDesign } from '../../../modem/fsk/detectors/cordic-loop'
import { BASEBAND_RATE_HZ, HERTZ_PER_AMPLITUDE } from '../../../modem/fsk/detectors/detector'

export const MODULE_NAME = 'cordic_dpll'

export const signedBits = (count: number) => `signed [${count - 1}:0]`

function shifted(name: string, left: number): string {
  if (left === 0) return name
  return left > 0 ? `(${name} <<< ${left})` : `(${name} >>> ${-left})`
}

export function verilogModule(design: CordicDesign): string {
  const { converterBits, wordBits, frequencyBits, outputBits, boxcarSamples, angles } = design
  const word = signedBits(wordBits)
  const top = wordBits - 1
  const last = angles.length
  const unitsPerHz = (boxcarSamples * 2 ** wordBits) / BASEBAND_RATE_HZ
  const gainTerms = design.gainShifts.map((power) => shifted(`y${last}`, power))
  return `// An ERMES demodulator: a first-order phase-locked loop with a CORDIC rotator, and a boxcar.
// ${last} iterations, ${wordBits}-bit words, ${converterBits}-bit input, loop gain ${design.loopGain.toFixed(2)}. Written by Funkruf.
//
// Give it I and Q at ${BASEBAND_RATE_HZ} samples a second, with an RMS magnitude of ${CONVERTER_DRIVE} of full scale.
// A sample is taken at each rising edge with \`enable\` high, and \`out\` is valid after that edge.
// \`out\` counts ${unitsPerHz.toPrecision(4)} for each hertz: the thresholds are 0 and about +/-${Math.round(2 * HERTZ_PER_AMPLITUDE * unitsPerHz)}.
module ${MODULE_NAME} (
  input  wire clock,
  input  wire reset, // synchronous
  input  wire enable,
  input  wire ${signedBits(converterBits)} i,
  input  wire ${signedBits(converterBits)} q,
  output reg  ${signedBits(outputBits)} out
);
  // A full turn is 2^${wordBits}.
  reg ${word} phase;

  // The steps reach only a quarter turn each way, so a larger angle is folded first.
  wire ${word} x_in = ${shifted('i', design.inputShift)};
  wire ${word} y_in = ${shifted('q', design.inputShift)};
  wire ${word} angle_in = -phase;
  wire fold = angle_in[${top}] ^ angle_in[${top - 1}];
  wire ${word} x0 = fold ? -x_in : x_in;
  wire ${word} y0 = fold ? -y_in : y_in;
  wire ${word} angle0 = {angle_in[${top}] ^ fold, angle_in[${top - 1}:0]};
${angles.map((_, step) => stepLines(design, step)).join('\n')}

  // K times the phase error.
  wire ${signedBits(frequencyBits)} frequency = ${gainTerms.join(' + ')};

  // The last ${boxcarSamples} frequency words, the newest at the bottom.
  reg [${boxcarSamples * frequencyBits - 1}:0] history;
  wire ${signedBits(frequencyBits)} oldest = history[${boxcarSamples * frequencyBits - 1} -: ${frequencyBits}];

  always @(posedge clock) begin
    if (reset) begin
      phase <= 0;
      history <= 0;
      out <= 0;
    end else if (enable) begin
      phase <= phase + frequency[${top}:0];
      history <= ${boxcarSamples > 1 ? `{history[${(boxcarSamples - 1) * frequencyBits - 1}:0], frequency}` : 'frequency'};
      out <= out + frequency - oldest;
    end
  end
endmodule
`
}

/** Of the last step only y is needed. */
function stepLines({ wordBits, angles }: CordicDesign, step: number): string {
  const register = (name: string, change: string, [ifNegative, otherwise]: string[]) => {
    const before = `${name}${step}`
    const sums = `${before} ${ifNegative} ${change} : ${before} ${otherwise} ${change}`
    return `  wire ${signedBits(wordBits)} ${name}${step + 1} = angle${step}[${wordBits - 1}] ? ${sums};`
  }
  const y = register('y', shifted(`x${step}`, -step), ['-', '+'])
  const x = register('x', shifted(`y${step}`, -step), ['+', '-'])
  const angle = register('angle', `${wordBits}'sd${angles[step]}`, ['+', '-'])
  const lines = step === angles.length - 1 ? [y] : [x, y, angle]
  return ['', `  // Turns by atan(2^-${step}).`, ...lines].join('\n')
}
