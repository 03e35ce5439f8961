foreach name, backend : backends
  module = shared_module('lum-' + name, backend['sources'],
    include_directories: public_headers,
    dependencies: backend['dependencies'],
    c_args: backend.get('c_args', []),
    link_args: [export_args, backend.get('link_args', [])],
    gnu_symbol_visibility: 'hidden',
    install: true,
    install_dir: plugin_folder / 'backends',
  )
  plugin_targets += module
  configure_file(input: backend['manifest'], output: name + '.json',
    configuration: {'library': fs.name(module.full_path())},
    install_dir: plugin_folder / 'backends',
  )
endforeach
