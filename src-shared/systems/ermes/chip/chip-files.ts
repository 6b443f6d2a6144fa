import { designCordic } from '../../../modem/fsk/detectors/cordic-loop'
import type { ChipFile, ChipSettings } from '../../../modem/fsk/detectors/chip-settings'
import { testBench, VECTOR_FILE } from './test-bench'
import { testVectors } from './test-vectors'
import { MODULE_NAME, verilogModule } from './verilog-module'

/** The module, its test bench, and the vectors that the bench reads. */
export function chipFiles(settings: ChipSettings, seed = 1): ChipFile[] {
  const design = designCordic(settings)
  const vectors = testVectors(design, seed)
  return [
    { name: `${MODULE_NAME}.v`, text: verilogModule(design) },
    { name: `${MODULE_NAME}_tb.v`, text: testBench(design, vectors.length) },
    { name: VECTOR_FILE, text: vectors.map((vector) => `${vector.join(' ')}\n`).join('') },
  ]
}
