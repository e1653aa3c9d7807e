name: gamma-frame-gmsh
constants: {strength: 53}
variables:
  F: {distribution: lognormal, mean: 10.2, std: 2.2}
  theta: {distribution: uniform, lower: 0, upper: pi/4}
model:
  type: elasticity
  plane: strain
  material: {young: 210e9, poisson: 0.3}
  geometry: {gmsh: ../format-1/gmsh/gamma-frame.msh}
  boundary:
    foot: {ux: 0, uy: 0}
    tip: {traction: [F*cos(theta), -F*sin(theta)]}
  outputs:
    stress: {field: stress_xx, mean_over: gauge}
limit_state: strength - stress
method: {type: enclose, tolerance: 0.05}
