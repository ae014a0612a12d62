# The flags that send the compiler's output through odd_addresses.awk. Its hash is among them so that
# ninja, ccache and the C library's cache all notice a change.
assert(
  run_command('test', '-x', files('as'), check: false).returncode() == 0,
  'GCC would pass over @0@/as: make it executable with chmod +x'.format(meson.current_source_dir()),
)
cpu_compile_args += [
  '-B' + meson.current_source_dir(),
  '-dP',
  '-DCPU32_REWRITER=0x' + fs.hash('odd_addresses.awk', 'sha256').substring(0, 8),
]
