if windows and is_variable('lum_headless_dep') and 'gl33' in backends
  test('wgl-window',
    executable('test-wgl-window', 'wgl_window.c', dependencies: lum_headless_dep),
    env: test_env,
    depends: plugin_targets,
    timeout: 120,
  )
endif

egl_dep = dependency('egl', required: false)
if windows or not egl_dep.found() or egl_dep.type_name() == 'internal' # the wrap has no library
  subdir_done()
endif

gl_core_header = egl_dep.get_variable('includedir') / 'GL/glcorearb.h'
gl_tests = executable('test-gl',
  'barrier.c',
  'debug.c',
  'extension.c',
  'failure.c',
  'limits.c',
  'main.c',
  'scene.c',
  'spy_calls.c',
  'spy_platform.c',
  'streaming.c',
  'window.c',
  'workaround.c',
  c_args: '-DGL_CORE_HEADER="@0@"'.format(gl_core_header),
  dependencies: [lum_dep, test_support_dep, egl_dep],
)

foreach name : ['gl33', 'gl46']
  if name in backends
    test(name + '-driver', gl_tests,
      args: name,
      env: backend_envs[name],
      depends: plugin_targets,
      timeout: 300,
    )
  endif
endforeach

test('egl-devices',
  executable('test-egl-devices', 'egl_devices.c', '../../platform/headless/egl.c',
    c_args: ['-Ddlopen=fake_dlopen', '-Ddlsym=fake_dlsym'],
    dependencies: [
      lum_dep,
      test_support_dep,
      threads_dep,
      egl_dep.partial_dependency(compile_args: true, includes: true),
    ],
  ),
  timeout: 120,
)
