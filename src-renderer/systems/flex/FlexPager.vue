<script setup lang="ts">
import type { TextPagerState } from '@shared/paging/text-pager'
import { parseCapcode } from '@shared/systems/flex/protocol/capcode'
import type { PagerSettings } from '@shared/systems/flex/schemas'
import CommittedField from '../../components/CommittedField.vue'
import { useSystemSettings } from '../../stores/station'
import TextPager from '../common/TextPager.vue'

defineProps<{ state?: TextPagerState; hideIdentity?: boolean }>()

const capcode = useSystemSettings<PagerSettings>('flex', 'pager')('capcode')
</script>

<template>
  <TextPager
    name="FLEX"
    :status="hideIdentity ? 'on' : capcode"
    :state="state"
    :hide-identity="hideIdentity"
  >
    <CommittedField v-model="capcode" label="Its capcode" :check="parseCapcode" />
    <template #hint
      >It hears all four modes, and takes the time from the frames that hold pages.</template
    >
  </TextPager>
</template>
