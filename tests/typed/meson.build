if not windows
  foreach name : ['gcc', 'clang', 'g++']
    test('typed-mistakes-' + name, files('mistakes.sh'), args: name, suite: 'host', timeout: 300)
  endforeach
  test('typed-compiles', files('compiles.sh'), suite: 'host', timeout: 300)
  test('typed-cost', files('cost.sh'), suite: 'host', timeout: 300)
endif
