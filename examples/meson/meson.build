project('triangle', 'c')

runtime = dependency('basalt-rt')
basalt = find_program(runtime.get_variable('basalt'))

source = custom_target(
  input: 'triangle.bas',
  output: 'triangle.c',
  depfile: 'triangle.d',
  command: [basalt, 'emit', '@INPUT@', '-o', '@OUTPUT@', '--plain-depfile', '@DEPFILE@'],
)
executable('triangle', source, dependencies: runtime)
