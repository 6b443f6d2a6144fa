import type { TuneFrame } from '@shared/api/tune'
import { Procedure } from '@shared/features/tune/procedure'
import type { MeterId } from '@shared/features/tune/readings'
import { describeTarget, type TunedSystem } from '@shared/features/tune/target'
import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import { computed, onBeforeUnmount, ref, shallowRef, triggerRef, watch, type Ref } from 'vue'
import { request } from '../../stores/problems'
import { status } from '../../stores/station'

/** Feeds the procedure with frames, and sends the signal of the step that the user is on. */
export function useProcedure(system: Ref<TunedSystem>, frame: Ref<TuneFrame | undefined>) {
  const procedure = shallowRef(new Procedure(system.value))
  /** A meter chosen from the list, in place of the step's own. */
  const picked = ref<MeterId>()
  const signal = computed(() => status.value.testSignal ?? null)

  const state = computed(() => {
    const { steps, current, verdicts, readings } = procedure.value
    const highlighted = picked.value ? [picked.value] : steps[current].meters
    const shown = highlighted.flatMap((id) => readings.find((reading) => reading.id === id) ?? [])
    const guidance = procedure.value.guidance(highlighted)
    return { steps, current, verdicts, readings, highlighted, shown, guidance }
  })

  function send(chosen: TestSignal | null): void {
    void request('sendTestSignal', { signal: chosen })
  }

  function go(index: number): void {
    procedure.value.current = index
    picked.value = undefined
    triggerRef(procedure)
    send(procedure.value.steps[index].signal)
  }

  function pick(id: MeterId): void {
    picked.value = picked.value === id ? undefined : id
  }

  function forget(): void {
    procedure.value.forget()
    triggerRef(procedure)
  }

  watch(
    frame,
    (measured) => {
      procedure.value.observe(measured, measured?.signal ?? null)
      triggerRef(procedure)
    },
    { immediate: true },
  )
  watch(
    () => describeTarget(system.value),
    () => {
      procedure.value = new Procedure(system.value)
      go(0)
    },
  )
  // A forgotten test signal would keep pages off the air.
  onBeforeUnmount(() => signal.value && send(null))

  return { state, signal, go, send, pick, forget }
}
