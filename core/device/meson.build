core_sources += files(
  'caps.c',
  'context_state.c',
  'device_kind.c',
  'driver.c',
  'driver_calls.c',
  'first_use.c',
  'format_support.c',
  'gl_current.c',
  'host.c',
  'object.c',
  'queue.c',
)
