if not is_variable('lum_glfw_dep') or not is_variable('lum_headless_dep')
  subdir_done()
endif

window_sources = files('callback.c', 'carry.c', 'error.c', 'main.c', 'pixels.c', 'scene.c',
                       'size.c', 'switch.c')
window_dependencies = [lum_glfw_dep, lum_headless_dep, test_support_dep]
if windows
  window_sources += files('desktop_win32.c')
else
  window_sources += files('desktop_x11.c', 'process.c')
  x11_dep = dependency('x11', required: get_option('tests'))
  if not x11_dep.found()
    subdir_done()
  endif
  window_dependencies += declare_dependency(compile_args: '-D_GNU_SOURCE', dependencies: x11_dep)
endif
window_tests = executable('test-window', window_sources, dependencies: window_dependencies)

# The cases tagged no-desktop are weaker forms of others, for wayland.sh.
usual = {'CK_EXCLUDE_TAGS': 'no-desktop endurance'}
window_runs = {}
foreach name : backends.keys()
  window_runs += {name: [[name], backend_envs[name] + usual]}
endforeach
if backends.keys().length() > 1
  window_runs += {
    'switch': [backends.keys(), test_env + usual],
    'endurance': [backends.keys(), test_env + {'CK_INCLUDE_TAGS': 'endurance'}],
  }
endif

foreach name, run : window_runs
  if name == 'endurance' and windows
    continue # it counts descriptors and threads in /proc
  endif
  test('window-' + name, windows ? window_tests : find_program('with-manager.sh'),
    args: (windows ? [] : [window_tests]) + run[0],
    env: run[1],
    depends: plugin_targets,
    suite: name == 'endurance' ? ['window', 'long'] : 'window',
    priority: name in backends ? 0 : 1,
    timeout: 600,
  )
endforeach
