if not is_variable('lum_headless_dep') or compiler == {}
  subdir_done()
endif

if windows and 'gl33' in backends
  test('foreign-wgl',
    executable('test-foreign-wgl', 'foreign.c', 'foreign_wgl.c', 'scene.c',
      dependencies: [lum_headless_dep, test_support_dep, cc.find_library('opengl32')],
    ),
    env: backend_envs['gl33'] + {'LUM_BACKEND': 'gl33'},
    depends: plugin_targets,
    timeout: 300,
  )
endif

process_egl_dep = dependency('egl', required: false)
if host_machine.system() != 'linux' or not process_egl_dep.found()
  subdir_done()
endif
process_dependencies = [
  declare_dependency(compile_args: '-D_GNU_SOURCE'),
  dependency('dl'),
  lum_headless_dep,
  process_egl_dep,
  test_support_dep,
  threads_dep,
]

if is_variable('lum_glfw_dep')
  foreign_glfw = executable('test-foreign-glfw', 'foreign.c', 'foreign_glfw.c', 'scene.c',
    dependencies: [process_dependencies, lum_glfw_dep],
  )
  foreach name : ['gl33', 'gl46']
    if name in backends
      test('foreign-glfw-' + name, foreign_glfw,
        env: backend_envs[name] + {'LUM_BACKEND': name},
        depends: plugin_targets,
        suite: ['window', 'long'],
        timeout: 600,
      )
    endif
  endforeach
endif

process_tests = executable('test-process',
  'cache.c',
  'exit.c',
  'float_env.c',
  'foreign.c',
  'foreign_egl.c',
  'fork.c',
  'locale.c',
  'main.c',
  'scene.c',
  'stack.c',
  include_directories: core_headers,
  dependencies: process_dependencies,
)
symbol_tests = executable('test-symbols', 'scene.c', 'symbols.c',
  dependencies: process_dependencies,
  export_dynamic: true,
)

# Every test starts a driver, so only one backend also runs under the sanitizers.
foreach name : backends.keys()
  environment = backend_envs[name] + {'LUM_BACKEND': name}
  test('process-' + name, process_tests,
    env: environment + {'CK_EXCLUDE_TAGS': 'cache locale'},
    depends: plugin_targets,
    suite: name == 'gl33' ? [] : 'long',
    timeout: 600,
  )
  test('process-symbols-' + name, symbol_tests,
    env: environment,
    depends: plugin_targets,
    suite: 'host',
    timeout: 300,
  )
endforeach

test('process-cache', process_tests,
  env: test_env + {'CK_RUN_CASE': 'cache'},
  workdir: meson.current_build_dir(),
  depends: plugin_targets,
  timeout: 600,
)
test('process-locale', find_program('with-locale.sh'),
  args: [meson.current_build_dir() / 'locales', process_tests, backends.keys()],
  env: test_env + {'CK_RUN_CASE': 'locale'},
  workdir: meson.current_build_dir(),
  depends: plugin_targets,
  suite: 'host',
  timeout: 600,
)

clang = find_program('clang', required: get_option('tests'))
if clang.found() and is_variable('lum_tool')
  test('cache-fuzz', find_program('fuzz/run'),
    args: [clang.full_path(), lum_tool, meson.current_build_dir() / 'fuzz-work'],
    depends: plugin_targets,
    suite: 'host',
    timeout: 600,
  )
endif

# fuzz/run builds this by itself; here it gets the project's warnings and its linter.
static_library('cache-fuzz-target', 'fuzz/entry.c',
  include_directories: [public_headers, core_headers],
  dependencies: core_dependencies,
)
