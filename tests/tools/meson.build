# These tests and those of the examples are shell scripts; checks.sh says what they are given.
have_shell_tests = not windows and stb_dep.found() and backends.keys().length() > 0 and compiler != {}
if not have_shell_tests
  subdir_done()
endif

picture_tool = executable('picture', 'picture.c', dependencies: [lum_dep, stb_dep])
shell_env = test_env + {'PICTURE': picture_tool.full_path(), 'BACKENDS': ' '.join(backends.keys())}
foreach name : backends.keys()
  settings = []
  foreach key, value : backend_envs[name]
    if key not in test_env
      settings += key + '=' + value
    endif
  endforeach
  shell_env += {'ENV_' + name: ' '.join(settings)}
endforeach

if have_tools
  test('render', find_program('render.sh'),
    args: lum_tool,
    env: shell_env,
    depends: [picture_tool, plugin_targets],
    timeout: 180,
  )
endif
