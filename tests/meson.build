check_dep = dependency('check', required: get_option('tests'))
if not check_dep.found()
  subdir_done()
endif

test_support_dep = declare_dependency(
  link_with: static_library('test-support', 'support/run.c', dependencies: check_dep),
  include_directories: include_directories('support'),
  dependencies: [check_dep, math_dep],
)

test_env = {
  'LUM_DEBUG': '1',
  'LUM_CACHE_DIR': meson.current_build_dir() / 'cache',
}

# What each backend's tests add to that: gl33 runs on a context capped at 3.3.
backend_envs = {
  'gl33': test_env + {'MESA_GL_VERSION_OVERRIDE': '3.3', 'MESA_GLSL_VERSION_OVERRIDE': '330'},
  'gl46': test_env,
  'vulkan': test_env,
}

subdir('conformance')
if get_option('tests').disabled() or meson.is_subproject()
  subdir_done()
endif
foreach folder : ['core', 'discovery', 'glsl', 'gl', 'vulkan', 'window', 'typed', 'property',
                  'tools', 'examples', 'package', 'stress', 'process', 'bench', 'matrix']
  subdir(folder)
endforeach
