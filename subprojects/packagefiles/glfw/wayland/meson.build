scanner = find_program('wayland-scanner', native: true)
foreach protocol : [
  'fractional-scale-v1', 'idle-inhibit-unstable-v1', 'pointer-constraints-unstable-v1',
  'relative-pointer-unstable-v1', 'viewporter', 'wayland', 'xdg-activation-v1',
  'xdg-decoration-unstable-v1', 'xdg-shell',
]
  foreach kind, ending : {'client-header': 'protocol.h', 'private-code': 'protocol-code.h'}
    sources += custom_target(
      input: '../deps/wayland' / protocol + '.xml',
      output: protocol + '-client-' + ending,
      command: [scanner, kind, '@INPUT@', '@OUTPUT@'],
    )
  endforeach
endforeach
