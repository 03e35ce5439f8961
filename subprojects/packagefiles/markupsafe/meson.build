project('markupsafe', version: '2.1.5', license: 'BSD-3-Clause')

python_path = meson.current_source_dir() / 'src'
