# The study of docs/tutorial.md: a cantilever plate with a window, which fails if it yields at the window. Units: mm, MPa.
name: tutorial
constants: {length: 400, depth: 100, radius: 5}
variables:
  load: {distribution: gumbel, mean: 5, cov: 0.2}
  strength: {distribution: lognormal, mean: 190, cov: 0.05}
model:
  type: elasticity
  plane: stress
  material: {young: 70e3, poisson: 0.33}
  geometry:
    outline: {rectangle: [0, 0, length, depth]}
    holes:
      - polygon:
          - {at: [100, 30], edge: window}
          - {at: [160, 30], edge: window}
          - {at: [160, 70], edge: window}
          - {at: [100, 70], edge: window}
  boundary:
    left: {ux: 0, uy: 0}
    right: {traction: [0, -load]}
  outputs:
    stress: {field: von_mises, around: {along: window, radius: radius}}
limit_state: strength - stress
