name: tutorial
constants: {length: 400, depth: 100, allowed: 4}
variables:
  load: {distribution: gumbel, mean: 5, cov: 0.2}
  E: {distribution: lognormal, mean: 70e3, cov: 0.05}
model:
  type: elasticity
  plane: stress
  material: {young: E, poisson: 0.33}
  geometry:
    outline: {rectangle: [0, 0, length, depth]}
    holes:
      - polygon: [[100, 30], [160, 30], [160, 70], [100, 70]]
  boundary:
    left: {ux: 0, uy: 0}
    right: {traction: [0, -load]}
  outputs:
    tip: {field: uy, mean_over: right}
limit_state: allowed + tip
