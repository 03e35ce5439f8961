awk = find_program('awk', required: false)
if not awk.found() or not is_variable('lum_glfw_library')
  subdir_done()
endif

foreach program : ['triangle', 'card']
  source = custom_target(
    input: meson.project_source_root() / 'docs/guide.md',
    output: program + '.c',
    command: [awk, '-v', 'name=' + program + '.c', '-f', files('extract.awk'), '@INPUT@'],
    capture: true,
  )
  # LUM_BUILDING_GLFW keeps Windows from looking for the stand-in in a DLL.
  page = static_library('guide-' + program, source,
    c_args: ['-Dlum_glfw_poll=poll_and_watch', '-DLUM_BUILDING_GLFW'],
    include_directories: public_headers,
  )
  watched = executable('test-guide-' + program, 'watch.c',
    c_args: '-D' + program.to_upper(),
    link_whole: page,
    dependencies: [lum_dep, lum_glfw_dep, test_support_dep],
  )
  foreach name, environment : backend_envs
    if name in backends
      test('guide-@0@-@1@'.format(program, name), watched,
        env: environment + {'CK_FORK': 'no', 'LUM_BACKEND': name},
        suite: 'window',
        depends: plugin_targets,
        timeout: 300,
      )
    endif
  endforeach
endforeach
