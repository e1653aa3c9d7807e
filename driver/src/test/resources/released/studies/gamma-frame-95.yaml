name: gamma-frame-95
constants: {strength: 95}
variables:
  F: {distribution: lognormal, mean: 10.2, std: 2.2}
  theta: {distribution: uniform, lower: 0, upper: pi/4}
model:
  type: elasticity
  plane: strain
  material: {young: 210e9, poisson: 0.3}
  geometry:
    outline:
      polygon:
        - {at: [0, 0], edge: foot}
        - [1, 0]
        - [1, 3]
        - {at: [2.8, 3], edge: tip}
        - [2.8, 4]
        - [0, 4]
    regions:
      gauge: {rectangle: [1, 3.6, 1.4, 4]}
  boundary:
    foot: {ux: 0, uy: 0}
    tip: {traction: [F*cos(theta), -F*sin(theta)]}
  outputs:
    stress: {field: stress_xx, mean_over: gauge}
  mesh: {order: 2, sizes: [0.16, 0.04]}
limit_state: strength - stress
method: {type: agsk-mcs, cov: 0.02}
