name: calculix-cantilever
constants: {length: 1000, width: 50, depth: 50, allowed: 9.5}
variables:
  p: {distribution: lognormal, mean: 0.1, cov: 0.2}
  E: {distribution: lognormal, mean: 210000, cov: 0.05}
  h: {distribution: lognormal, mean: depth, cov: 0.03}
model:
  type: command
  command: >-
    awk -v lx={{length}} -v ly={{width}} -v lz={{h}}
    -v nx={{length/mesh_size}} -v ny={{width/mesh_size}} -v nz={{depth/mesh_size}}
    -f bricks.awk > mesh.inp && ccx beam
  files: [bricks.awk]
  templates: {beam.inp: beam.inp}
  outputs:
    tip: {file: beam.dat, regex: '^ +\d+ +\S+ +\S+ +(\S+) *$'}
  mesh: {sizes: [100, 25]}
  timeout: 120
limit_state: allowed - tip
method: {type: ak-mcs, batch: 2}
