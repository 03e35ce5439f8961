project('glad', version: '2.0.2', license: 'MIT')

# glad runs from its source folder. Before Python 3.10 it fails unless some package declares its
# two groups of entry points, which glad2.dist-info does.
glad_environment = environment()
glad_environment.set('PYTHONPATH',
  meson.current_source_dir(),
  subproject('jinja2').get_variable('python_path'),
  subproject('markupsafe').get_variable('python_path'),
)
glad_command = [find_program('python3', native: true), '-B', '-m', 'glad']
