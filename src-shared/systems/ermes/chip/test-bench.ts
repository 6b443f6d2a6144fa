import type { CordicDesign } from '../../../modem/fsk/detectors/cordic-loop'
import { MODULE_NAME, signedBits } from './verilog-module'

export const VECTOR_FILE = `${MODULE_NAME}_vectors.txt`

export function testBench(
  { converterBits, outputBits }: CordicDesign,
  vectorCount: number,
): string {
  return `// Feeds ${MODULE_NAME} the lines of ${VECTOR_FILE}, each of them I, Q and the output
// of Funkruf's model, and compares. Written by Funkruf.
//
//   iverilog -o bench ${MODULE_NAME}.v ${MODULE_NAME}_tb.v && vvp bench
module ${MODULE_NAME}_tb;
  localparam VECTORS = ${vectorCount};

  reg clock = 0, reset = 1, enable = 0;
  reg ${signedBits(converterBits)} i = 0, q = 0;
  reg ${signedBits(outputBits)} expected;
  wire ${signedBits(outputBits)} out;
  integer file, samples = 0, mismatches = 0;

  ${MODULE_NAME} chip (.clock(clock), .reset(reset), .enable(enable), .i(i), .q(q), .out(out));

  task tick;
    begin
      #1 clock = 1;
      #1 clock = 0;
    end
  endtask

  initial begin
    file = $fopen("${VECTOR_FILE}", "r");
    if (file == 0) $fatal(1, "FAIL: cannot open ${VECTOR_FILE}");
    tick;
    reset = 0;
    while ($fscanf(file, "%d %d %d", i, q, expected) == 3) begin
      enable = 1;
      tick;
      // Now and then a clock passes with no sample, which must change nothing.
      enable = 0;
      if (samples % 7 == 0) tick;
      if (out !== expected) begin
        if (mismatches < 10) $display("sample %0d: %0d, expected %0d", samples, out, expected);
        mismatches = mismatches + 1;
      end
      samples = samples + 1;
    end
    if (mismatches != 0 || samples != VECTORS)
      $fatal(1, "FAIL: %0d of %0d samples read, %0d differ", samples, VECTORS, mismatches);
    $display("PASS: all %0d samples equal the model's", samples);
    $finish;
  end
endmodule
`
}
