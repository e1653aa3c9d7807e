name: bracket
variables:
  h1: {distribution: normal, mean: 84, cov: 0.05}       # drop of the sloping side
  h2: {distribution: normal, mean: 20, cov: 0.05}       # depth at the tip
  w1: {distribution: lognormal, mean: 175, cov: 0.05}   # reach of the sloping side
  w2: {distribution: lognormal, mean: 30, cov: 0.05}    # length of the foot
  l1: {distribution: normal, mean: 50, cov: 0.05}       # height of the cut-out
  l2: {distribution: lognormal, mean: 110, cov: 0.05}   # length of the cut-out
  t1: {distribution: normal, mean: 15, cov: 0.05}       # thickness above the cut-out
  t2: {distribution: normal, mean: 25, cov: 0.05}       # thickness beside the wall
  r1: {distribution: lognormal, mean: 30, cov: 0.05}
  r2: {distribution: lognormal, mean: 10, cov: 0.05}
  r3: {distribution: normal, mean: 2, cov: 0.05}
  r4: {distribution: lognormal, mean: 3, cov: 0.05}
  r5: {distribution: lognormal, mean: 3, cov: 0.05}
  load: {distribution: normal, mean: 0.7, cov: 0.2}
  nu: {distribution: normal, mean: 0.26, cov: 0.1}
  strength: {distribution: lognormal, mean: 152, cov: 0.1}
constants:
  overhang: 60
  shelf: 1.48                     # the width that is loaded, over the bracket's thickness
let:
  depth: h1 + h2
  tip: w1 + w2 + overhang
model:
  type: elasticity
  solver: bem
  plane: strain
  material: {young: 200e3, poisson: nu}
  geometry:
    outline:
      polygon:
        - {at: [0, 0], edge: wall}
        - [0, -depth]
        - {at: [w2, -depth], fillet: r1}
        - {at: [w1 + w2, -h2], fillet: r2}
        - [tip, -h2]
        - {at: [tip, 0], edge: top}
    holes:
      - polygon:
          - {at: [t2, -t1], fillet: r4, edge: cutout}
          - {at: [t2, -t1 - l1], fillet: r5, edge: cutout}
          - {at: [t2 + l2, -t1], fillet: r3, edge: cutout}
  boundary:
    wall: {ux: 0, uy: 0}
    top: {pressure: shelf*load}
  outputs:
    stress: {field: von_mises, max_over: cutout}
  mesh: {elements: [60, 160]}
limit_state: strength - stress
method: {type: sorm}
