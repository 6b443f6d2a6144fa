import { SeededRandom } from '@shared/dsp/random'
import { drawExercise } from '@shared/features/tune/exercise'
import { NO_FAULTS, type Faults } from '@shared/features/tune/faults-schema'
import { Procedure } from '@shared/features/tune/procedure'
import { needsAttention } from '@shared/features/tune/readings'
import { canTune, tunedSystem, variantsOf } from '@shared/features/tune/tuned-system'
import { SYSTEMS } from '@shared/systems'
import { describe, expect, test } from 'vitest'
import { measure } from '../../../../support/tune-bench'
import { TuneUser } from '../../../../support/tune-user'

const MISADJUSTMENTS = 50

describe.each(SYSTEMS.filter(canTune))(
  'a user who only follows the advice for $label',
  (system) => {
    test(`ends all green from ${MISADJUSTMENTS} misadjustments`, { timeout: 300_000 }, () => {
      const variants = variantsOf(system.name)
      for (let seed = 1; seed <= MISADJUSTMENTS; seed++) {
        const settings = variants[seed % variants.length]
        const random = new SeededRandom(seed)
        const { faults } = drawExercise(tunedSystem(system.name, settings), () => random.uniform())
        const user = new TuneUser(system.name, settings, faults, seed)
        const isDone = user.followAdvice()
        const story = JSON.stringify({ seed, settings, faults, end: user.faults, told: user.told })
        expect(isDone, story).toBe(true)
        expect(new Set(user.procedure.verdicts), story).toEqual(new Set(['good']))
        const turns = user.told.flatMap((line) => /^Turn (up|down)/.exec(line)?.[1] ?? [])
        expect(new Set(turns).size, story).toBeLessThan(2)
        // Green must also be true.
        expect(Math.abs(user.faults.carrierErrorHz), story).toBeLessThan(200)
        expect(Math.abs(user.faults.modulationPercent - 100), story).toBeLessThan(12)
      }
    })
  },
)

describe('the procedure', () => {
  function userWith(faults: Partial<Faults>) {
    const user = new TuneUser('ermes', {}, { ...NO_FAULTS, ...faults })
    const indexOf = (title: string) => user.procedure.steps.findIndex((one) => one.title === title)
    const look = (title: string) => user.look(indexOf(title))
    return { user, look, verdictOf: (title: string) => user.procedure.verdicts[indexOf(title)] }
  }

  test.each([1700, 2400])(
    'with a high cut of %d Hz, no step says to turn the level',
    (lowPassHz) => {
      const { user } = userWith({ lowPassHz })
      user.procedure.steps.forEach((_, index) => {
        user.look(index)
        const { readings } = user.procedure
        const said = [...user.procedure.guidance().lines, ...readings.map(({ advice }) => advice)]
        expect(said.join(' ')).not.toMatch(/Turn (up|down)|On target/)
      })
    },
  )

  test('droop, which a receiving sound card adds too, does not hold up the level', () => {
    const { user, look } = userWith({ highPassHz: 15, modulationPercent: 80 })
    for (const title of ['Audio path', 'Response', 'Deviation']) look(title)
    expect(user.procedure.guidance().lines).toEqual([expect.stringMatching(/^Turn up/)])
  })

  test('the last step is not on target beside a red reading of another step', () => {
    const { user, look, verdictOf } = userWith({ carrierErrorHz: 600, inverted: true })
    look('Real traffic')
    expect(user.procedure.guidance()).toEqual({
      lines: [expect.stringMatching(/^Still off target: Carrier error/), 'Go to step 2, Carrier.'],
      goTo: 1,
      isDone: false,
    })
    expect(verdictOf('Real traffic')).toBe('wrong')
  })

  test('a fault that is mended in another step loses its crosses', () => {
    const { user, look, verdictOf } = userWith({ carrierErrorHz: 600, modulationPercent: 80 })
    for (const title of ['Carrier', 'Audio path', 'Response', 'Bessel null']) look(title)
    expect([verdictOf('Carrier'), verdictOf('Bessel null')]).toEqual(['wrong', 'wrong'])
    user.faults = NO_FAULTS
    look('Deviation')
    expect(user.procedure.readings.filter(needsAttention)).toEqual([])
    expect(user.procedure.verdicts).not.toContain('wrong')
    expect([verdictOf('Carrier'), verdictOf('Bessel null')]).toEqual(['good', undefined])
  })

  test('Listen is ticked only while something is heard', () => {
    const procedure = new Procedure(tunedSystem('ermes', {}))
    const verdicts = [-30, 20, -30].map((snrDb) => {
      procedure.observe(measure({ system: 'ermes', snrDb, seconds: 0.4 }), null)
      return procedure.verdicts[0]
    })
    expect(verdicts).toEqual([undefined, 'good', undefined])
  })
})
