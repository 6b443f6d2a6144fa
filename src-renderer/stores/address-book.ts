import { PagerDirectory } from '@shared/features/logbook/address-book'
import { computed } from 'vue'
import { useBeeper } from './beeper'
import { useTopic } from './connection'

const stored = useTopic('pagers')

export const pagers = computed(() => stored.value ?? [])
export const directory = computed(() => new PagerDirectory(pagers.value))

useBeeper(useTopic('pagerAlerts'))
