vulkan_sources += files(
  'barrier.c',
  'batch.c',
  'query.c',
  'reclaim.c',
  'staging.c',
  'transfer_queue.c',
)
