if not is_variable('lum_headless_dep')
  subdir_done()
endif

core_tests = executable('test-core',
  '../support/null_backend.c',
  'context.c',
  'descriptor.c',
  'fixture.c',
  'main.c',
  'switch_recording.c',
  'switch_contents.c',
  'switch_refusal.c',
  'switch_work.c',
  'device_lock.c',
  dependencies: [lum_headless_dep, test_support_dep, threads_dep],
)
test('core', core_tests, env: test_env, depends: plugin_targets, timeout: 600)
