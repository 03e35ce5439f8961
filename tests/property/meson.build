if not is_variable('lum_headless_dep') or compiler == {}
  subdir_done()
endif

property_tests = executable('test-property',
  'calls.c',
  'gate_calls.c',
  'main.c',
  'object_calls.c',
  'random.c',
  'scene.c',
  'scene_parts.c',
  '../conformance/harness/texel.c',
  include_directories: include_directories('../conformance/harness'),
  dependencies: [lum_headless_dep, test_support_dep],
)

# The seeds share their contexts, so they share a process.
one_process = {'CK_FORK': 'no'}

# Mesa's cap on the version holds for a whole process, so gl33 goes without it beside the others.
if backends.keys().length() > 1
  test('property-scenes', property_tests,
    args: ['scenes', '1', '40'] + backends.keys(),
    env: test_env + one_process,
    depends: plugin_targets,
    timeout: 600,
  )
endif
foreach name : backends.keys()
  test('property-calls-' + name, property_tests,
    args: ['calls', '1', '3', name],
    env: backend_envs[name] + one_process,
    suite: 'faults',
    depends: plugin_targets,
    timeout: 600,
  )
endforeach
