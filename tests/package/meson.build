# These describe the whole package, so they need all of its parts.
foreach part : ['lum_glfw_library', 'lum_tool', 'lum_conformance']
  if windows or not is_variable(part)
    subdir_done()
  endif
endforeach
public_libraries = [lum_library, lum_headless_library, lum_glfw_library]

test('package-abi', find_program('abi.sh'), args: public_libraries, suite: 'host', timeout: 300)
run_target('abi-record',
  command: [find_program('abi/check'), '--rewrite', files('abi/record.txt'),
            meson.project_source_root() / 'include', public_libraries],
)

if compiler != {}
  test('package-installed', find_program('installed.sh'),
    args: [meson.project_build_root(), get_option('prefix'), get_option('libdir'), backends.keys()],
    env: test_env,
    depends: [public_libraries, plugin_targets, lum_tool, lum_conformance],
    suite: 'host',
    timeout: 600,
  )
endif

test('package-setup', find_program('setup.sh'), suite: 'host', timeout: 600)

if 'gl33' in backends
  test('package-source', find_program('source.sh'), suite: 'host', timeout: 600)
endif
