have_platforms = is_variable('lum_headless_dep') and is_variable('lum_glfw_dep')
if host_machine.system() != 'linux' or compiler == {} or not have_platforms
  subdir_done()
endif

stress_test = executable('stress-test',
  'failure.c',
  'fault.c',
  'faulty.c',
  'interruption.c',
  'main.c',
  'memory.c',
  'overlap.c',
  'promises.c',
  'queue.c',
  'races.c',
  'scenario.c',
  'scene.c',
  'sized.c',
  'threads.c',
  c_args: '-D_GNU_SOURCE',
  dependencies: [lum_glfw_dep, lum_headless_dep, test_support_dep, threads_dep, dependency('dl')],
)

# Each switches to the next. A driver that is capped for gl33 cannot run gl46.
ring = []
foreach name : ['gl46', 'gl33', 'vulkan']
  ring += name in backends ? name : []
endforeach

suites = {'failure': 'faults', 'frames': [], 'threads': 'threads', 'window': ['faults', 'window']}
foreach index : range(ring.length())
  name = ring[index]
  other = ring[(index + 1) % ring.length()]
  # The two OpenGL backends share their code for windows.
  foreach part : ['failure', 'frames', 'threads'] + (name == 'gl33' ? [] : ['window'])
    test('stress-@0@-@1@'.format(part, name), stress_test,
      args: [name, name == 'gl33' and other == 'gl46' ? name : other],
      env: backend_envs[name] + {'CK_RUN_CASE': part},
      suite: suites[part],
      depends: plugin_targets,
      workdir: meson.current_build_dir(),
      timeout: 900,
    )
  endforeach
endforeach

if ring != []
  test('stress-interruption', stress_test,
    args: ring,
    env: test_env + {'CK_RUN_CASE': 'interruption'},
    suite: 'faults',
    depends: plugin_targets,
    timeout: 900,
  )
  # These test core, so one backend at a time is enough.
  foreach part, suite : {'overlap': [], 'promises': [], 'queue': 'long', 'races': 'threads'}
    test('stress-' + part, stress_test,
      args: ring,
      env: test_env + {'CK_RUN_CASE': part},
      suite: suite,
      depends: plugin_targets,
      timeout: 900,
    )
  endforeach
  test('stress-switches', stress_test,
    args: ring,
    env: test_env + {'CK_RUN_CASE': 'switches'},
    depends: plugin_targets,
    timeout: 900,
  )
endif
