import type { CommandName } from '@shared/api/api'
import { messageOf } from '@shared/base/errors'
import { ref } from 'vue'
import { call, type CallArguments } from './connection'

/** The latest failure of something the user did, until it is dismissed or has worked. */
export const problem = ref<string>()
/** While a dialog shows the problem, where a notice would stand behind it. */
export const isProblemInDialog = ref(false)
let failedKind: string | undefined

/** Runs an action whose failure has no place of its own. Success of its `kind` withdraws that. */
export async function attempt<Result>(
  action: () => Promise<Result>,
  kind = 'action',
): Promise<Result | undefined> {
  try {
    const result = await action()
    if (kind === failedKind) problem.value = failedKind = undefined
    return result
  } catch (error) {
    complain(messageOf(error), kind)
    return undefined
  }
}

export function complain(text: string, kind: string): void {
  problem.value = text
  failedKind = kind
}

/** Like `call`, but a failure is shown as a notice. */
export function request<Name extends CommandName>(name: Name, ...parameters: CallArguments<Name>) {
  return attempt(() => call(name, ...parameters), name)
}

/** An action whose failure is shown in its own form, until the action succeeds. */
export function useFormAction<Given extends unknown[]>(
  action: (...given: Given) => Promise<unknown>,
) {
  const failure = ref<string>()
  async function run(...given: Given): Promise<void> {
    try {
      await action(...given)
      failure.value = undefined
    } catch (error) {
      failure.value = messageOf(error)
    }
  }
  return { failure, run }
}
