import type { DialErrors } from '@shared/features/tune/exercise'
import { shallowRef } from 'vue'

/** Set while an exercise runs. It outlives the view. */
export const dialErrors = shallowRef<DialErrors>()
