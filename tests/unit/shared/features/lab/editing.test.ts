import { expect, test } from 'vitest'
import { withChanges, withMeasure, withSetup, withSweep } from '@shared/features/lab/editing'
import { matters, plotSchema } from '@shared/features/lab/experiment'
import { presetExperiment, PRESETS } from '@shared/features/lab/presets'
import { isNumeric, PARAMETER_NAMES } from '@shared/paging/offers/lab/setup'
import { MEASURES } from '@shared/features/lab/measures'

const PLOTS = PRESETS.flatMap(({ name }) => presetExperiment(name).plots)

test('every plot stays valid with any measure, and any sweep that is offered for it', () => {
  for (const plot of PLOTS.flatMap((each) =>
    MEASURES.map((measure) => withMeasure(each, measure)),
  )) {
    const sweeps = PARAMETER_NAMES.filter(isNumeric).filter((name) => matters(name, plot))
    for (const edited of [plot, ...sweeps.map((name) => withSweep(plot, name))]) {
      expect(plotSchema.safeParse(edited).error).toBeUndefined()
    }
  }
})

test('the front end takes over the x axis, and another unit keeps the same signal', () => {
  const plot = withSetup(PLOTS[0], { frontEnd: true })
  expect(plot.sweep).toBe('inputLevel')
  const inDbm = withSetup(plot, { inputUnit: 'dBm' })
  expect([inDbm.setup.inputLevel, inDbm.values.at(-1)]).toEqual([-111.8, -111.8])
  expect(withSetup(inDbm, { inputUnit: 'dBuV/m' })).toEqual(plot)
  expect(withSetup(plot, { frontEnd: false }).sweep).toBe('snrDb')
})

test('only a curve that is named after its detector is renamed with it', () => {
  const rename = (label: string) =>
    withChanges({ label, changes: { detector: 'dpll' } }, { detector: 'cordic' }).label
  expect([rename('dpll'), rename('mine')]).toEqual(['cordic', 'mine'])
})
