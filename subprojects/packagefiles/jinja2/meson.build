project('jinja2', version: '3.1.6', license: 'BSD-3-Clause')

python_path = meson.current_source_dir() / 'src'
