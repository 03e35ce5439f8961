core_sources += files(
  'blit.c',
  'fence.c',
  'query.c',
  'readback.c',
  'sample_restore.c',
  'transfer.c',
)
