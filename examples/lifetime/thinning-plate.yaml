# A plate with a hole is pulled by storms, two a year on average, while corrosion thins it. Units: mm, N, MPa, years.
variables:
  fy: {distribution: lognormal, mean: 355, cov: 0.07}
  loss: {distribution: lognormal, mean: 0.04, cov: 0.3}
time: {span: 50}
processes:
  storm: {distribution: gumbel, mean: 700, std: 110, pulses: {rate: 2}}
let:
  thickness: 12 - loss*t
model:
  type: elasticity
  plane: stress
  material: {young: 210000, poisson: 0.3}
  geometry:
    outline: {rectangle: [0, 0, 200, 100]}
    holes: [{circle: {center: [100, 50], radius: 15, edge: hole}}]
  boundary:
    left: {traction: [-storm/thickness, 0]}
    right: {traction: [storm/thickness, 0]}
  outputs:
    stress: {field: stress_xx, around: {at: [100, 65], radius: 8}}
limit_state: fy - stress
method: {type: enclose, tolerance: 0.1, batch: 2}
