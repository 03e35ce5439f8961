if add_languages('cpp', native: false, required: get_option('tests'))
  typed_tests = executable('test-typed',
    'compute.c',
    'cpp.cpp',
    'framebuffer.c',
    'gate.c',
    'layout.c',
    'refusal.c',
    'scene.c',
    'tess.c',
    'texture.c',
    'uniform.c',
    dependencies: [lum_dep, lum_headless_dep, test_support_dep],
  )
  foreach name, environment : backend_envs
    if name in backends
      test('typed-' + name, typed_tests,
        args: name,
        env: environment + {'CK_FORK': 'no'},
        depends: plugin_targets,
        timeout: 300,
      )
    endif
  endforeach
endif

subdir('guide')

if not windows
  foreach name : ['gcc', 'clang', 'g++']
    test('typed-mistakes-' + name, files('mistakes.sh'), args: name, suite: 'host', timeout: 300)
  endforeach
  test('typed-mistakes-clang++', files('mistakes.sh'),
    args: ['clang++', files('mistakes/dropped.c', 'mistakes/option.c', 'mistakes/overrun.c')],
    suite: 'host',
    timeout: 300,
  )
  test('typed-warnings', files('warnings.sh'), suite: 'host', timeout: 300)
  test('typed-compiles', files('compiles.sh'), suite: 'host', timeout: 300)
  test('typed-cost', files('cost.sh'), suite: 'host', timeout: 300)
  test('typed-docs', files('docs.sh'), suite: 'host')
endif
