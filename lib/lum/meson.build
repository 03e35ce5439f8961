if compiler != {}
  plugin_targets += shared_module('lum-glsl', compiler['sources'],
    include_directories: public_headers,
    dependencies: compiler['dependencies'],
    c_args: compiler.get('c_args', []),
    link_args: [export_args, compiler.get('link_args', [])],
    gnu_symbol_visibility: 'hidden',
    install: true,
    install_dir: plugin_folder,
  )
endif
subdir('backends')
