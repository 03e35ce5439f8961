glsl_programs = executable('glsl-programs',
  '../driver_log.c', 'expression.c', 'main.c', 'operation.c', 'program.c', 'value.c',
  dependencies: [lum_dep, lum_headless_dep, test_support_dep],
)
foreach name, environment : backend_envs
  if name in backends
    test('glsl-programs-' + name, glsl_programs,
      args: [name, '1', '3'],
      env: environment + {'CK_FORK': 'no'},
      depends: plugin_targets,
      timeout: 600,
    )
  endif
endforeach
