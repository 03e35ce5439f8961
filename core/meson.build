core_headers = include_directories('.')
core_dependencies = [threads_dep, math_dep]
if get_option('coverage')
  core_dependencies += declare_dependency(
    compile_args: ['--coverage', '-fprofile-update=atomic'],
    link_args: '--coverage',
  )
endif

# From the bottom layer up; docs/architecture.md has the diagram.
subdir('base')
subdir('os')
subdir('format')
subdir('discovery')
subdir('shader')
subdir('device')
subdir('resource')
subdir('program')
subdir('transfer')
subdir('record')
subdir('context')
